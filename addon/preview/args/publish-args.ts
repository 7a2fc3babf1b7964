import { STORY_PREPARED } from 'storybook/internal/core-events';
import { addons } from 'storybook/preview-api';
import { isInCanvas, type Args, type StoryContext } from '../story-context';
import { getDeclaredArgTypes, usesDocgenServer } from './arg-types';
import { getGeneratedArgs, resolveArgs } from './generated-args';

const CONTROL_TYPES: Record<string, string> = {
  string: 'text',
  number: 'number',
  boolean: 'boolean',
  object: 'object',
};

/** Adds a Control for each generated arg that has none. With the docgen server, the manager does. */
function getArgTypes(context: StoryContext, generatedArgs: Args): { argTypes?: Args } {
  if (usesDocgenServer()) return {};
  const inferred = Object.entries(generatedArgs).map(([name, value]) => {
    const type = CONTROL_TYPES[typeof value];
    return [name, { name, ...(type && { control: { type } }) }];
  });
  return { argTypes: { ...Object.fromEntries(inferred), ...getDeclaredArgTypes(context) } };
}

/**
 * Makes the generated args the story's initial args, for the play function and for Controls. An
 * `argsEnhancer` cannot do this, because it must return before the types have loaded.
 */
export function publishGeneratedArgs(context: StoryContext): void {
  const generatedArgs = getGeneratedArgs(context);
  if (Object.keys(generatedArgs).length === 0) return;
  const { id, parameters, initialArgs = {} } = context;
  Object.assign(initialArgs, generatedArgs);
  context.args = resolveArgs(context);
  if (!isInCanvas(context)) return;
  const update = { id, parameters, initialArgs, args: context.args };
  addons.getChannel().emit(STORY_PREPARED, { ...update, ...getArgTypes(context, generatedArgs) });
}
