// The only module that other parts import from the stage.

export { captureFixture, type CaptureOptions } from './capture';
export { buildStage, createStage } from './create-stage';
export { getStageContext } from './get-context';
export { createInspector } from './inspector/inspect';
export type * from './inspector/inspect-types';
export { listUsedNodes } from './inspector/node-info';
export { onCurrentTestFinished } from './lifecycle/current-test';
export { listSubscribedNodeIds } from './inspector/subscribed-components';
export type { PendingTaskSet } from './lifecycle/pending-tasks';
export { formatNames } from './lifecycle/settled';
export type { StagedNode } from './nodes/staged-node';
export { OPTION_NAMES, splitOptions } from './options';
export { createStageElement, FixtureRoot, StageProvider } from './react/FixtureRoot';
export { resetQueryCaches } from './react/query-caches';
export { useStage, useStageLifetime } from './react/use-stage';
export type { StageContext } from './stage-context';
export { formatStageLabel } from './stage-label';
export type * from './stage-types';
export { patchStorageMethods } from './storage/isolate-storage';
export { wrapWrites } from './wrap-writes';
export { needsValidation, parseFixture, readFixture } from './parse-fixture';
