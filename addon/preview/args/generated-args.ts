import { generateMissingProps, getTypesFiles } from '../../../src/generator';
import { getDeclaredFixtures, readParameter } from '../parameters';
import type { Args, StoryContext } from '../story-context';
import { withActionLogging } from './actions';

interface GeneratedArgs {
  /** The newest types file when `args` was generated. */
  readonly typesFile: unknown;
  readonly args: Args;
  /** The regenerated form of each object that a Control has sent. */
  readonly restoredValues: WeakMap<object, unknown>;
}

/** Keyed by the story's `parameters`, which last until its file is edited. */
const generatedByStory = new WeakMap<object, GeneratedArgs>();

function generateProps(context: StoryContext, providedArgs: Args, overrides?: Args): Args {
  const parameter = readParameter(context);
  const options = { ...parameter.generate, fixtures: getDeclaredFixtures(parameter) };
  return generateMissingProps(context.component, providedArgs, options, overrides);
}

function getGenerated(context: StoryContext): GeneratedArgs | undefined {
  const { unmocked, disable } = readParameter(context);
  if (unmocked !== 'generate' || disable || !context.component) return undefined;
  const [typesFile] = getTypesFiles();
  const previous = generatedByStory.get(context.parameters);
  if (previous && previous.typesFile === typesFile) return previous;

  // `publishGeneratedArgs` has added the previous values to `initialArgs`.
  const declaredArgs = Object.entries(context.initialArgs ?? context.args).filter(
    ([name]) => !Object.hasOwn(previous?.args ?? {}, name),
  );
  const args = withActionLogging(generateProps(context, Object.fromEntries(declaredArgs)));
  const generated: GeneratedArgs = { typesFile, args, restoredValues: new WeakMap() };
  generatedByStory.set(context.parameters, generated);
  return generated;
}

/** Returns the required props of the story's component that its args lack. */
export const getGeneratedArgs = (context: StoryContext): Args => getGenerated(context)?.args ?? {};

/** Returns the args to render the story with: its own, and the generated ones. */
export function resolveArgs(context: StoryContext): Args {
  const generated = getGenerated(context);
  if (!generated) return context.args;
  const { restoredValues } = generated;
  const args = { ...context.args };
  for (const [name, initial] of Object.entries(generated.args)) {
    const value = args[name];
    if (value === undefined) args[name] = initial;
    if (value === initial || typeof value !== 'object' || value === null) continue;
    // A Control sends JSON, in which class instances have lost their methods.
    if (!restoredValues.has(value)) {
      restoredValues.set(value, generateProps(context, {}, { [name]: value })[name]);
    }
    args[name] = restoredValues.get(value);
  }
  return args;
}
