import { addons } from 'storybook/preview-api';
import type { Args } from '../story-context';

/** The event that the Actions panel logs. Its module has a different path in each Storybook. */
const ACTION_EVENT = 'storybook/actions/action-event';

const ACTION_OPTIONS = { limit: 50, clearOnStoryChange: true, depth: 10, maxDepth: 15 };

/** Components and render props are called during every render, so they are not callbacks. */
const RENDER_PROP_NAME = /^([A-Z]|render|children$|as$)|([cC]omponent|[iI]con)$/;

/** A React event refers to DOM nodes, which are too large to send to the manager. */
const summarizeEvent = (value: unknown): unknown =>
  typeof value === 'object' && value !== null && 'nativeEvent' in value && 'type' in value
    ? { type: value.type }
    : value;

function createAction(name: string, callback: (...args: unknown[]) => unknown): unknown {
  const logAction = (...args: unknown[]): unknown => {
    const values = args.map(summarizeEvent);
    addons.getChannel().emit(ACTION_EVENT, {
      id: Math.random().toString(36).slice(2),
      count: 0,
      data: { name, args: values.length > 1 ? values : values[0] },
      options: ACTION_OPTIONS,
    });
    return callback(...args);
  };
  return Object.defineProperty(logAction, 'name', { value: name });
}

/** Returns `args` with each callback wrapped, so that its calls are logged to the Actions panel. */
export function withActionLogging(args: Args): Args {
  const entries = Object.entries(args).map(([name, value]) =>
    typeof value === 'function' && !RENDER_PROP_NAME.test(name)
      ? [name, createAction(name, value as () => unknown)]
      : [name, value],
  );
  return Object.fromEntries(entries) as Args;
}
