import type { JSXElementConstructor } from 'react';
import {
  collectEntries,
  createOptionError,
  createUsageError,
  describeValue,
  quoteText,
  validateGenerateOptions,
  type DeepPartial,
  type Fixtures,
  type GenerateOptions,
} from '../fixtures';
import { findComponentType, getUnionOptions, type RootSchema, type TypeSchema } from '../schema';
import { isPlainObject } from '../values';
import { generateValue } from './generate';
import { selectOptionalProps } from './optional-props';
import { TYPE_SETUP_HINT } from './mock-value';
import { getTypesFiles, getTypesStatus } from './registry';
import { getCatalog } from './linking/get-catalog';

export interface GeneratePropsOptions extends GenerateOptions {
  /** The fixtures of the stage. Ids and entities in the props come from these where they have some. */
  fixtures?: Fixtures;
}

type Props = Record<string, unknown>;

/** With `storyArgs`, also generates the optional props that a story needs. */
function generateRequired(
  name: string,
  { shape, table }: RootSchema,
  override: object,
  { fixtures, ...options }: GeneratePropsOptions,
  storyArgs?: Props,
): Props {
  const catalog = getCatalog(collectEntries(fixtures), options, true);
  const variants = getUnionOptions(shape, table).flatMap((option): TypeSchema[] => {
    if (!('fields' in option)) return [];
    const selected = storyArgs ? selectOptionalProps(name, option, storyArgs, table, catalog) : [];
    const fields = option.fields.filter(
      (field) => !field.optional || Object.hasOwn(override, field.name) || selected.includes(field),
    );
    return [{ ...option, fields }];
  });
  if (variants.length === 0) return { ...override };
  const type: RootSchema = { shape: { kind: 'union', options: variants }, table };
  return generateValue(type, { ...options, name, override, catalog, purpose: 'props' }) as Props;
}

function createUnknownComponentError(component: unknown): Error {
  if (
    typeof component !== 'function' &&
    !(component && typeof component === 'object' && '$$typeof' in component)
  ) {
    return createUsageError(
      `generateProps was given ${describeValue(component)}. Pass a component.`,
    );
  }
  const { displayName, name } = component as { displayName?: string; name?: string };
  const subject = (displayName ?? name) ? quoteText((displayName ?? name)!) : 'this component';
  const cause =
    getTypesStatus().state === 'ready'
      ? 'its props are not among the extracted types. Declare it in a TypeScript file of the project, or pass its props by hand.'
      : `no types are registered. ${TYPE_SETUP_HINT}`;
  return createUsageError(`Cannot generate props for ${subject}: ${cause}`);
}

/**
 * Generates a component's required props from their types. Their ids and entities are those of a
 * stage with `unmocked: 'generate'` and the same options.
 * @example <ThreadRow {...generateProps(ThreadRow, { thread: { isPinned: true } })} />
 */
export function generateProps<Component extends JSXElementConstructor<never>>(
  component: Component,
  overrides: DeepPartial<PropsOf<Component>> = {} as never,
  options: GeneratePropsOptions = {},
): PropsOf<Component> {
  if (!isPlainObject(overrides))
    throw createOptionError('overrides', overrides, 'an object of props');
  validateGenerateOptions(options, ['seed', 'size', 'now', 'values', 'fixtures']);
  const found = findComponentType(component, getTypesFiles());
  if (!found) throw createUnknownComponentError(component);
  const type = { shape: found.component.props, table: found.table };
  return generateRequired(found.component.name, type, overrides, options) as PropsOf<Component>;
}

type PropsOf<Component> =
  Component extends JSXElementConstructor<infer ComponentProps> ? ComponentProps : never;

/**
 * Returns the required props and those of `selectOptionalProps` that `providedProps` lacks, or none
 * if the component's type is unknown.
 */
export function generateMissingProps(
  component: unknown,
  providedProps: Props,
  options: GeneratePropsOptions,
  overrides?: Props,
): Props {
  const found = findComponentType(component, getTypesFiles());
  if (!found) return {};
  const definedProps = Object.fromEntries(
    Object.entries(providedProps).filter(([, value]) => value !== undefined),
  );
  const type = { shape: found.component.props, table: found.table };
  const props = generateRequired(
    found.component.name,
    type,
    { ...definedProps, ...overrides },
    options,
    providedProps,
  );
  return Object.fromEntries(
    Object.entries(props).filter(([name]) => !Object.hasOwn(definedProps, name)),
  );
}

/** Returns a value for each parameter of the route `path`, such as `/families/:familyId`. */
export function generateRouteParams(
  path: string,
  options: GeneratePropsOptions,
): Record<string, string> {
  const params = Array.from(
    path.matchAll(/(?:([a-z][\w-]*)\/)?:(\w+)/gi),
    ([, segment = '', name]) => ({
      name,
      // The `id` of `/users/:id` is a user's.
      fieldName: name === 'id' ? `${segment}_id` : name,
    }),
  );
  const fields = params.map(({ fieldName }) => ({
    name: fieldName,
    shape: { kind: 'string' } as const,
  }));
  const values = generateRequired(
    'route',
    { shape: { kind: 'object', fields }, table: {} },
    {},
    options,
  );
  return Object.fromEntries(params.map(({ name, fieldName }) => [name, String(values[fieldName])]));
}
