import { createEntry, parseMethodName } from '../../fixtures';
import { applyEntryChange, findAffectedNodes } from '../mocks/apply-change';
import type { MockInstance } from '../mocks/mock-instance';
import { getRefreshAction } from '../mocks/steps';
import { getInitialState } from '../nodes/reset-node';
import type { NodeMetadata, SavedNode, StagedNode } from '../nodes/staged-node';
import type { StageContext } from '../stage-context';
import type { NodeOverride, SavedWrite } from './inspect-types';
import { findUsedById } from './node-info';

/** The content of a `SavedWrite`. It references no stage, so another stage can restore it. */
interface WriteState extends Omit<SavedNode, 'metadata'> {
  readonly setBy: NodeMetadata['setBy'];
  /** The step that the node's sequence has reached. */
  readonly step: number;
}

const getSequenceStep = ({ mockValue, step }: MockInstance): number =>
  getRefreshAction(mockValue, 0) === 'advance' ? step : 0;

export function saveWrite(context: StageContext, id: string): SavedWrite | undefined {
  const [root, node] = findUsedById(context, id) ?? [];
  if (!root || !node) return undefined;
  const { metadata: { instance, setBy } = {}, stored, written } = node.saveState(root.store);
  const step = instance ? getSequenceStep(instance) : 0;
  const isWritten = setBy === 'write' || setBy === 'effect';
  if (!isWritten && step === 0) return undefined;
  const state: WriteState = isWritten
    ? { setBy, step, written, stored: node.isAtom ? stored : undefined }
    : { setBy: undefined, step };
  return state as unknown as SavedWrite;
}

export function restoreNodes(
  context: StageContext,
  overrides: ReadonlyMap<string, NodeOverride>,
): void {
  const { mocks, roots } = context;
  const getWrite = (id = ''): WriteState | undefined =>
    overrides.get(id)?.write as WriteState | undefined;
  // Mocking a fake removes the mocks of its methods, so those come last.
  const names = [...overrides]
    .filter(([name, override]) => {
      const current = mocks.entries.getMocksByName(name).map(({ mockValue }) => mockValue);
      return (
        current.length !== override.mocks.length ||
        current.some((mock, index) => mock !== override.mocks[index])
      );
    })
    .map(([name]) => name)
    .sort((a, b) => Number(!!parseMethodName(a)) - Number(!!parseMethodName(b)));
  let entries = mocks.entries.withoutMocks(names);
  for (const name of names) {
    for (const mockValue of overrides.get(name)!.mocks) {
      entries = entries.withMock(createEntry([name, mockValue], 'the mock'));
    }
  }

  const remocked = new Set(findAffectedNodes(context, names, entries));
  const steps = new Map<StagedNode, number>();
  for (const id of overrides.keys()) {
    const [, node] = findUsedById(context, id) ?? [];
    if (node) steps.set(node, getWrite(id)?.step ?? 0);
  }
  applyEntryChange(context, {
    cause: 'restore',
    entries,
    names,
    nodes: [...remocked, ...steps.keys()],
    prepare(node) {
      // An instance at the same step is kept, so that a delay that has passed does not restart.
      const [instance, step] = [mocks.getNodeInstance(node), steps.get(node) ?? 0];
      if (instance && getSequenceStep(instance) !== step)
        mocks.setInstance(instance.withStep(step));
    },
    getTargetState(root, node) {
      const id = roots.getNodeId(root, node);
      if (!remocked.has(node) && !overrides.has(id ?? '')) return undefined;
      const { setBy, stored, written } = getWrite(id) ?? {};
      if (!setBy) return getInitialState(context, root, node);
      return { metadata: { instance: mocks.getNodeInstance(node), setBy }, stored, written };
    },
  });
}
