// Fixtures in an app that keeps the original installed, and so has its node types.
import {
  captureFixture,
  computed,
  createStage,
  defineFixture,
  each,
  fake,
  generated,
} from 'recoil-stage/fixtures';
import { renderWithFixtures } from 'recoil-stage/testing';
import { expectTypeOf } from 'vitest';
import {
  atom,
  atomFamily,
  RecoilLoadable,
  selector,
  selectorFamily,
  type MutableSnapshot,
  type Snapshot,
} from 'recoil';

const count = atom({ key: 'count', default: 0 });
const names = selector({ key: 'names', get: async () => ['Ada'] });
const isOpen = atomFamily<boolean, number>({ key: 'isOpen', default: false });
const price = selectorFamily({ key: 'price', get: (_: { kind: string; id: number }) => () => 1 });
const api = selector({ key: 'api', get: () => ({ list: async (_text: string) => [1] }) });

defineFixture({
  state: [
    [count, 1],
    [count, RecoilLoadable.of(1)],
    [count, atom.value(1)],
    [names, selector.value(['Ada'])],
    [count, computed(({ get }) => get(names).length)],
    [names, generated(['Ada'])],
    [isOpen, true],
    each(isOpen, (id) => id > 1),
    each(price, { kind: 'net' }, 5),
    [api, fake({ list: [2] })],
    // @ts-expect-error a value of another type
    [count, 'one'],
    // @ts-expect-error the same in atom.value
    [count, atom.value('one')],
    // @ts-expect-error the same for a selector
    [names, [1]],
    // @ts-expect-error the same for a family
    [isOpen, 1],
    // @ts-expect-error the same from each
    each(isOpen, (id) => id),
    // @ts-expect-error the argument of a method is typed
    [api, fake({ list: (text) => [text.toFixed().length] })],
    // @ts-expect-error an answer of another type
    [api, fake({ list: 'none' })],
  ],
});

const { stage } = renderWithFixtures(null, [[count, 1]], {
  initializeState: ({ set }) => set(count, 2),
});
expectTypeOf(stage.get(names)).toEqualTypeOf<string[]>();
expectTypeOf(stage.snapshot().getLoadable(count).getValue()).toEqualTypeOf<number>();
stage.set(count, (previous) => previous + 1);
stage.refresh(names);
stage.restore(isOpen);
// @ts-expect-error a write of another type
stage.set(count, 'one');
// @ts-expect-error a write to a read-only selector
stage.set(names, []);
// @ts-expect-error a mock of another type
stage.mock(count, 'one');
// @ts-expect-error a bare pair
createStage([[count, 'one']]);

declare const snapshot: Snapshot;
declare const initializeState: (first: MutableSnapshot) => void;
createStage(captureFixture(snapshot), { initializeState });
// @ts-expect-error a first value of another type
createStage([], { initializeState: ({ set }) => set(count, 'one') });
