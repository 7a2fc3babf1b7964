import {
  collectEntries,
  createEntryError,
  findNearestName,
  formatSuggestion,
  isDeepEqual,
  quoteText,
  type Entry,
} from '../../../src/fixtures';
import { getTypesFiles } from '../../../src/generator';
import { findComponentType, getUnionOptions } from '../../../src/schema';
import { getDeclaredFixtures, readParameter } from '../parameters';
import type { StoryContext } from '../story-context';
import { getArgBinding } from './from-arg';

type ArgTypes = Record<string, { mapping?: Record<string, unknown>; options?: readonly unknown[] }>;

/**
 * Keyed by the story's `parameters`, the only object that both enhancers and decorators receive.
 */
const declaredArgsByStory = new WeakMap<object, { names: string[]; argTypes: ArgTypes }>();

interface EnhancerContext<T> {
  parameters: StoryContext['parameters'];
  initialArgs: object;
  argTypes: T;
}

/** Records `argTypes` unchanged, because a decorator cannot read them in Storybook 11. */
export function recordArgTypes<T extends ArgTypes>(context: EnhancerContext<T>): T {
  const { parameters, initialArgs, argTypes } = context;
  declaredArgsByStory.set(parameters, {
    names: Object.keys({ ...initialArgs, ...argTypes }),
    argTypes,
  });
  return argTypes;
}

export const getDeclaredArgTypes = ({ parameters }: StoryContext): ArgTypes | undefined =>
  declaredArgsByStory.get(parameters)?.argTypes;

/** With this feature, the default in Storybook 11, a component's props are not in `argTypes`. */
export const usesDocgenServer = (): boolean =>
  !!(Reflect.get(globalThis, 'FEATURES') as { docgenServer?: boolean } | undefined)?.docgenServer;

function hasArgBindings(parameters: StoryContext['parameters']): boolean {
  try {
    return collectEntries(getDeclaredFixtures(readParameter({ parameters }))).some(
      ({ mockValue }) => getArgBinding(mockValue),
    );
  } catch {
    // The decorator reports the error for this story alone. Throwing here would fail the whole
    // file.
    return false;
  }
}

/**
 * Storybook infers Controls only if `render` takes args, which a story with `fromArg` need not do.
 */
export function enableBoundControls<T>({ parameters, argTypes }: EnhancerContext<T>): T {
  parameters.__isArgsStory ||= hasArgBindings(parameters);
  return argTypes;
}

/** Whether the arg's Control has separate choices, as opposed to a text field or a slider. */
export function hasDiscreteControl(context: StoryContext, arg: string): boolean {
  const { options } = declaredArgsByStory.get(context.parameters)?.argTypes[arg] ?? {};
  return !!options || typeof context.args[arg] === 'boolean';
}

/** Returns `undefined` if the component's types are unknown. */
function findPropNames(component: unknown): string[] | undefined {
  const found = findComponentType(component, getTypesFiles());
  return (
    found &&
    getUnionOptions(found.component.props, found.table).flatMap((option) =>
      'fields' in option ? option.fields.map(({ name }) => name) : [],
    )
  );
}

export function checkArgExists(context: StoryContext, entry: Entry, arg: string): void {
  const argNames = declaredArgsByStory.get(context.parameters)?.names;
  if (!argNames || argNames.includes(arg) || arg in context.args) return;
  const lacksProps = usesDocgenServer() && !!context.component;
  const propNames = lacksProps ? findPropNames(context.component) : undefined;
  if (propNames?.includes(arg)) return;
  const nearestName = findNearestName(arg, [...argNames, ...(propNames ?? [])]);
  const error = createEntryError(
    entry,
    `is bound to the arg ${quoteText(arg)}, which this story does not have.` +
      `${formatSuggestion(nearestName)} Add it to the story's args or argTypes.`,
  );
  if (!lacksProps || nearestName) throw error;
  // The extracted types omit inherited HTML attributes, so the arg may still be a prop.
  if (propNames) console.warn(error.message);
}

/**
 * Returns the Control value that makes `arg` equal `value`: the option, if the arg has a `mapping`.
 */
export function toControlValue(context: StoryContext, arg: string, value: unknown): unknown {
  const { mapping, options = [] } =
    declaredArgsByStory.get(context.parameters)?.argTypes[arg] ?? {};
  if (!mapping) return value;
  const findOption = (mapped: unknown): unknown => {
    const key = Object.keys(mapping).find((key) => isDeepEqual(mapping[key], mapped));
    return key === undefined ? mapped : (options.find((option) => String(option) === key) ?? key);
  };
  const option = findOption(value);
  return option === value && Array.isArray(value) ? value.map(findOption) : option;
}
