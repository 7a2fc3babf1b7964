import { parseFamilyName } from '../../../fixtures';
import type { EventLog } from './event-log';
import type { AppWrite, Override, Overrides } from './override';

/**
 * Returns the overrides that remove the edits of the node or family `name`, or all edits. Each node
 * gets the app's latest write back, because a running app does not load its data again.
 */
export function getOverridesWithoutEdits(
  { events, overrides }: EventLog,
  name?: string,
): Overrides {
  const replacedWrites = new Map<string, AppWrite | undefined>();
  for (const { previous } of events) {
    for (const [id, { write, mocks }] of previous) {
      if (write || mocks.length === 0) replacedWrites.set(id, write);
    }
  }

  const hasMocks = (id = ''): boolean => !!overrides.get(id)?.mocks.length;
  const result = new Map<string, Override>();
  for (const id of new Set([...overrides.keys(), ...replacedWrites.keys()])) {
    const family = parseFamilyName(id);
    const isTarget = name === undefined || name === id || name === family;
    if (isTarget && (hasMocks(id) || hasMocks(family)))
      result.set(id, { mocks: [], write: overrides.get(id)?.write ?? replacedWrites.get(id) });
  }
  return result;
}
