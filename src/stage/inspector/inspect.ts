import { captureStage } from '../capture-stage';
import { resolveStageEntries } from '../mocks/resolve-entries';
import { getStageContext } from '../get-context';
import type { Inspector } from './inspect-types';
import type { Stage } from '../stage-types';
import { restoreNodes, saveWrite } from './restore-nodes';
import { getDetails } from './details';
import { listNodeIds, listNodeInfos, listNodeInfosByName, getNodeInfo } from './node-info';
import { setFixtures } from '../mocks/set-fixtures';
import { findNearestTarget } from '../warnings';
import { getPendingNames } from '../lifecycle/settled';

export function createInspector(stage: Stage): Inspector {
  const context = getStageContext(stage, 'inspect');
  return {
    ids: () => listNodeIds(context),
    nodes: () => listNodeInfos(context),
    node: (id) => getNodeInfo(context, id),
    nodesNamed: (name) => listNodeInfosByName(context, name),
    details: (id) => getDetails(context, id),
    generateOptions: () => context.options.generate ?? {},
    subscribe: (listener) => context.eventLog.subscribe(listener),
    mocks: () => context.mocks.entries.mocks().map(({ name, mockValue }) => [name, mockValue]),
    captureShallow: () => captureStage(context, undefined, { copyValue: (value) => value }),
    pending: () => getPendingNames(context),
    findNearestName: (name) => findNearestTarget(context, name),
    saveWrite: (id) => saveWrite(context, id),
    restoreNodes: (overrides) =>
      context.scheduler.runUpdate(() => restoreNodes(context, overrides)),
    setFixtures: (fixtures) => setFixtures(context, resolveStageEntries(fixtures)),
    keepEffects(names) {
      const kept = (context.mocks.keptEffects = {
        names: new Set(names),
        isOpening: true as boolean,
      });
      return () => void (kept.isOpening = false);
    },
    beginRootTransfer: () => context.roots.beginRootTransfer(),
    onRead: (listener) => void (context.eventLog.readListener = listener),
  };
}
