import type { StoryContext } from './story-context';

/** Storybook's per-story state for its own hooks, such as `useArgs`. */
interface Hooks {
  currentContext: StoryContext | null;
  currentPhase: 'NONE' | 'MOUNT' | 'UPDATE';
  currentHooks: unknown[];
  prevMountedDecorators?: Set<unknown>;
  hookListsMap: WeakMap<object, unknown[]>;
}

/**
 * Storybook's hooks assume that a story renders completely, and only when Storybook requests it.
 * This resets `context.hooks` for a later render, after a suspension or an error.
 */
export function repairStorybookHooks(context: StoryContext): void {
  const hooks = context.hooks as Hooks | undefined;
  if (!hooks) return;
  // Storybook clears `currentContext` as soon as the fallback has rendered.
  hooks.currentContext ??= context;
  // A first render that threw left an incomplete hook list, which the next render would overrun.
  if (hooks.currentPhase === 'MOUNT') {
    hooks.currentPhase = 'NONE';
    hooks.prevMountedDecorators = new Set();
  }
  // Storybook 11 restores the phase after a throw. A function that threw before its first hook has an
  // empty list, and mounting a function without hooks again loses nothing.
  for (const render of hooks.prevMountedDecorators ?? []) {
    if (!hooks.hookListsMap.get(render as object)?.length)
      hooks.prevMountedDecorators!.delete(render);
  }
}

const guardedFunctions = new WeakSet<object>();

/**
 * Wraps the story's render function. If its first call throws between two of Storybook's hooks, the
 * next call mounts them again, and so does not overrun the incomplete list.
 */
export function guardRenderFunction(context: StoryContext): StoryContext['originalStoryFn'] {
  const { originalStoryFn } = context;
  const state = context.hooks as Hooks | undefined;
  // Storybook passes the wrapper to the decorators' later renders.
  if (!originalStoryFn || !state || guardedFunctions.has(originalStoryFn)) return originalStoryFn;
  const guarded = (...args: never[]): unknown => {
    // A boundary inside the decorator retries the story alone.
    state.currentContext ??= context;
    try {
      return originalStoryFn(...args);
    } catch (error) {
      for (const render of state.prevMountedDecorators ?? []) {
        const isCurrent = state.hookListsMap.get(render as object) === state.currentHooks;
        if (isCurrent && state.currentPhase === 'MOUNT')
          state.prevMountedDecorators!.delete(render);
      }
      throw error;
    }
  };
  guardedFunctions.add(guarded);
  return guarded;
}
