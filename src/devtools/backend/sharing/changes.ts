import type { Loadable } from '../../..';
import { isDeepEqual } from '../../../fixtures';
import type { NodeInfo } from '../../../stage';
import type { Omission } from '../../protocol';
import {
  createLoadableMock,
  getMockOrigin,
  isCallTarget,
  isEditMock,
  NO_OVERRIDE,
  type Edit,
} from '../history/override';
import type { StageSession } from '../stage-session';

export interface Changes {
  /** Applied to the story in this order, these reproduce its current state. Edits come first. */
  entries: Edit[];
  /** The number of entries, at the end, that reproduce the app's writes. */
  writes: number;
  omitted: Omission[];
}

function isSameState(a: Loadable<unknown> | undefined, b: Loadable<unknown> | undefined): boolean {
  if (!a || a.state !== b?.state) return false;
  return a.state === 'loading' || isDeepEqual(a.contents, b.contents);
}

const isScriptMock = (mockValue: unknown): boolean => getMockOrigin(mockValue) === undefined;

/**
 * Lists the changes that reproduce the screen on top of the story. For a link, the story's start
 * script runs again. For a saved story it does not, and the host saves the Controls itself.
 */
export function getChangesSinceStart(session: StageSession, target: 'link' | 'story'): Changes {
  const { inspector, history, log } = session;
  const isIncludedMock = (mockValue: unknown): boolean =>
    isEditMock(mockValue) || (target === 'story' && isScriptMock(mockValue));
  const hasMocks = (name = ''): boolean => !!log.overrides.get(name)?.mocks.length;

  function needsEntry({ id, name, family, loadable, source }: NodeInfo): boolean {
    const { mocks, write, control } = log.overrides.get(id) ?? NO_OVERRIDE;
    const start = history.startOverrides.get(id) ?? NO_OVERRIDE;
    const isMocked =
      mocks.some(isIncludedMock) || hasMocks(family) || (id !== name && hasMocks(name));
    const isWritten = !!write || mocks.some((mockValue) => getMockOrigin(mockValue) === 'write');
    if (isMocked) return isWritten;
    // An effect sets its initial value again wherever the story opens.
    if (target === 'story') return isWritten && !(source === 'effect' && write === start.write);
    if (start.write) return !isSameState(start.write.loadable, loadable);
    if (start.mocks.some(isScriptMock)) return isWritten || !mocks.some(isScriptMock);
    if (control && !control.isInUrl) return true;
    return isWritten && (start.mocks.length > 0 || !isSameState(write?.initial, loadable));
  }

  const written = new Map<string, unknown>();
  const omitted: Omission[] = [];
  // A link's start script calls the same methods again, and expects their sequences from the start.
  const canHoldCalls = target === 'story' || !session.options.hasStartScript;
  const callIds = canHoldCalls ? inspector.ids().filter(isCallTarget) : [];
  for (const id of new Set([
    ...log.overrides.keys(),
    ...history.startOverrides.keys(),
    ...callIds,
  ])) {
    const node = inspector.node(id);
    if (!node?.loadable || !(node.method && node.isAdvanced ? canHoldCalls : needsEntry(node)))
      continue;
    // An entry applies to every root, so it cannot represent a node that differs between them.
    const isSameInAllRoots = inspector
      .nodesNamed(node.name)
      .every((other) => isSameState(other.loadable, node.loadable));
    if (isSameInAllRoots) written.set(node.name, createLoadableMock(node.loadable));
    else omitted.push({ name: id, reason: 'was written in one of several roots' });
  }
  const isUnreadWrite = (name: string, mockValue: unknown): boolean =>
    getMockOrigin(mockValue) === 'write' && !inspector.node(name)?.loadable;
  const mocks = [...history.pendingEdits, ...inspector.mocks()].filter(
    ([name, mockValue]) =>
      !written.has(name) && (isIncludedMock(mockValue) || isUnreadWrite(name, mockValue)),
  );
  return { entries: [...mocks, ...written], writes: written.size, omitted };
}
