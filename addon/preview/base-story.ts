import type { BaseStory } from '../../src/devtools/protocol';
import type { StoryContext } from './story-context';
import type { StoryFixtures } from './story-fixtures';

interface StoryExport {
  name?: string;
  storyName?: string;
  args?: object;
  globals?: object;
  parameters?: { recoil?: { changes?: unknown }; docs?: object; __id?: string };
}

/**
 * Storybook's compiler adds these keys under `docs` to every story, even one without `parameters`.
 */
const ADDED_BY_STORYBOOK = ['source', 'description'];

/** A saved story overrides an inherited play function with an empty one. */
const EMPTY_FUNCTION = /^\(\)\s*=>\s*\{\s*\}$/;

/**
 * Describes what the story declares itself, excluding what it inherits from its component or
 * project.
 */
export function describeBaseStory(context: StoryContext, { bound }: StoryFixtures): BaseStory {
  const {
    moduleExport = {},
    playFunction,
    componentId,
  } = context as {
    componentId?: string;
    moduleExport?: StoryExport;
    playFunction?: () => unknown;
  };
  const isFunction = typeof moduleExport === 'function';
  const { docs = {}, ...parameters } = moduleExport.parameters ?? {};
  return {
    componentId: parameters.__id ? componentId : undefined,
    isFunction,
    hasName: !!moduleExport.storyName || (!isFunction && !!moduleExport.name),
    hasArgs: !!moduleExport.args,
    hasGlobals: !!moduleExport.globals,
    hasParameters:
      Object.keys(parameters).length > 0 ||
      Object.keys(docs).some((key) => !ADDED_BY_STORYBOOK.includes(key)),
    hasRecoil: !!parameters.recoil,
    hasChanges: !!parameters.recoil?.changes,
    hasPlay: !!playFunction && !EMPTY_FUNCTION.test(String(playFunction)),
    boundArgs: [...bound].flatMap(([name, { binding }]) =>
      binding.toMockValue ? [] : [[name, binding.arg]],
    ),
  };
}
