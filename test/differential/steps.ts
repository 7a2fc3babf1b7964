// Arbitraries for app actions. A step is a list of actions in one React batch.
import * as fc from 'fast-check';
import { choice, createRecordArbitrary, value } from './graph';

export const ROOTS = 2;

const createListArbitrary = (maxLength, ...items) =>
  fc.array(fc.oneof(...items), { minLength: 1, maxLength });

const writes = createListArbitrary(
  3,
  createRecordArbitrary({ node: choice, value: fc.option(value, { nil: 'reset' }) }),
);
const hook = fc.constantFrom('loadable', 'suspending', 'transition');

function createActions(root) {
  const createAction = (type, fields) =>
    createRecordArbitrary({ type: fc.constant(type), root, ...fields });
  const set = createAction('set', { node: choice, value });
  const mount = createAction('mount', { node: choice, hook });
  return {
    mount,
    refresh: createAction('refresh', { node: choice }),
    reload: createAction('reload', { reader: choice }),
    increment: createAction('increment', { node: choice }),
    incrementFirst: createAction('increment', { node: fc.constant(0) }),
    read: fc.oneof(
      createAction('readSnapshot', { snapshot: choice, node: choice }),
      createAction('readInCallback', { node: choice }),
    ),
    write: fc.oneof(
      { weight: 3, arbitrary: set },
      createAction('reset', { node: choice }),
      createAction('callback', { writes }),
      createAction('transact', { writes }),
      createAction('goTo', { snapshot: choice }),
    ),
    readers: fc.oneof(mount, mount, createAction('unmount', { reader: choice })),
    snapshot: fc.oneof(createAction('save'), createAction('map', { snapshot: choice, writes })),
    answer: fc.oneof(
      createAction('answer', { node: choice, input: value }),
      createAction('answerNode', { node: choice }),
    ),
  };
}

const inOneRoot = createActions(fc.constant(0));
const inTwoRoots = createActions(fc.nat(ROOTS - 1));

/** Mounts some readers, then goes through episodes, each a list of steps, by weight. */
function createScripts(mount, ...episodes) {
  const episode = fc.oneof(...episodes.map(([weight, arbitrary]) => ({ weight, arbitrary })));
  return fc
    .tuple(createListArbitrary(3, mount), fc.array(episode, { maxLength: 20, size: 'max' }))
    .map(([mounts, rest]) => [mounts, ...rest.flat()]);
}

const groupInBatch = (...actions) => createListArbitrary(3, ...actions).map((step) => [step]);
const toSingleStep = (...actions) => fc.oneof(...actions).map((createAction) => [[createAction]]);

/** Any action at any time. */
export function createAnyScripts() {
  const { mount, write, increment, refresh, readers, answer, snapshot, read } = inTwoRoots;
  const racing = fc
    .tuple(fc.oneof(write, refresh, answer, answer, read), fc.nat(6))
    .map(([createAction, ticks]) => ({ ...createAction, ticks }));
  return createScripts(
    mount,
    [2, createListArbitrary(5, racing).map((step) => [step])],
    [3, groupInBatch(write, write, increment, readers, answer, answer)],
    [1, groupInBatch(write, refresh, answer, snapshot, read)],
  );
}

/** Snapshots get steps of their own, as Recoil may take a stale one in a batch that writes. */
export function createSyncScripts() {
  const { mount, write, increment, refresh, readers, snapshot, read } = inTwoRoots;
  return createScripts(
    mount,
    [3, groupInBatch(write, write, write, increment, refresh, readers)],
    [1, toSingleStep(snapshot, read)],
  );
}

/**
 * Recoil can leave a selector loading on old inputs, after a second write in one batch (a rejected
 * updater counts) or after joining a request of another store. It also ignores a refresh in flight.
 * So here a batch writes once, one store reads, and all requests are answered before a refresh.
 */
export function createAsyncScripts() {
  const { mount, write, incrementFirst, reload, readers, answer, snapshot } = inOneRoot;
  const other = fc.oneof(readers, answer);
  const few = fc.array(other, { maxLength: 1 });
  const writing = fc.tuple(few, fc.oneof(write, write, incrementFirst), few);
  return createScripts(
    mount,
    [4, writing.map((parts) => [parts.flat()])],
    [4, groupInBatch(readers, answer, answer)],
    [1, toSingleStep(snapshot)],
    [1, reload.map((createAction) => [[{ type: 'answerAll' }], [createAction]])],
  );
}
