import { act } from '@testing-library/react';
import { setImmediate as nextTask } from 'node:timers/promises';
import {
  atomFamily,
  snapshot_UNSTABLE,
  useGotoRecoilSnapshot,
  useRecoilValue,
  useResetRecoilState,
} from 'recoil-stage';
import {
  computed,
  delayed,
  each,
  failed,
  loading,
  parseFixture,
  sequence,
  stringifyFixture,
} from 'recoil-stage/fixtures';
import { renderHookWithFixtures } from 'recoil-stage/testing';
import { describe, expect, it } from 'vitest';
import { createInspector } from '../../src/stage/inspector/inspect';
import {
  createDeferred,
  createSelector,
  createQuery,
  readState,
  createTestStage,
  createAtom,
  watchConsole,
} from './support';

watchConsole();

describe('an atom with an entry, before anything reads it', () => {
  it('is set, according to its info', () => {
    const count = createAtom('count', 0);
    const stage = createTestStage([count, 1]);
    const { isSet, loadable } = stage.snapshot().getInfo_UNSTABLE(count);
    expect([isSet, loadable.contents, stage.unused()]).toEqual([true, 1, ['count']]);
  });

  it('follows a snapshot from outside the stage', () => {
    const [plain, held, kept] = ['plain', 'held', 'kept'].map((key) => createAtom(key, 0));
    const member = atomFamily({ key: 'member', default: 0 });
    const nodes = [plain, held, member(1), kept];
    const { result, stage } = renderHookWithFixtures(useGotoRecoilSnapshot, [
      [plain, 1],
      [held, loading()],
      each(member, (id) => id),
      [kept, 1],
    ]);
    act(() => result.current(snapshot_UNSTABLE(({ set }) => set(kept, 2))));
    expect(nodes.map((node) => readState(stage, node))).toEqual([0, 0, 0, 2]);
  });
});

it('reports the end of a request that nobody reads any more', async () => {
  const response = createDeferred();
  const user = createSelector('user', () => response.promise);
  const stage = createTestStage();
  const inspector = createInspector(stage);
  stage.getLoadable(user);
  const states = [];
  inspector.subscribe({ onNodes: () => states.push(inspector.node('user').loadable.state) });
  response.reject(new Error('HTTP 404'));
  await nextTask();
  expect(states).toEqual(['hasError']);
});

it('logs the default that a reset brings, though nothing had computed it', () => {
  const theme = createAtom(
    'theme',
    createSelector('system', () => 'light'),
  );
  const { result, stage } = renderHookWithFixtures(
    () => [useRecoilValue(theme), useResetRecoilState(theme)],
    [theme, 'dark'],
  );
  act(() => result.current[1]());
  expect(stage.writes).toEqual([{ name: 'theme', previous: 'dark', next: 'light' }]);
});

describe('a capture, saved and opened again,', () => {
  const reopenCapture = (stage) => createTestStage(parseFixture(stringifyFixture(stage.capture())));

  it('has the step that a sequence has reached since it was read', async () => {
    const [read, unread] = [createQuery('read'), createQuery('unread')];
    const stage = createTestStage([
      [read, sequence(failed('no'), 2)],
      [unread, sequence(1, delayed(1, 2))],
    ]);
    stage.getLoadable(read);
    stage.refresh(read);
    stage.refresh(unread);
    const copy = reopenCapture(stage);
    expect([readState(copy, read), await copy.getPromise(unread)]).toEqual([2, 2]);
  });

  it('has the present result of a computed() whose input has changed', () => {
    const [count, total] = [createAtom('count', 1), createQuery('total')];
    const stage = createTestStage([total, computed(({ get }) => get(count) * 2)]);
    stage.get(total);
    stage.set(count, 5);
    expect(readState(reopenCapture(stage), total)).toBe(10);
  });

  it('keeps an unset atom from what its effects would find there', () => {
    const storage = {};
    const theme = createAtom(
      'theme',
      createSelector('system', () => 'light'),
      {
        effects: [({ setSelf }) => void (storage.theme && setSelf(storage.theme))],
      },
    );
    const stage = createTestStage();
    stage.get(theme);
    storage.theme = 'sepia';
    expect(reopenCapture(stage).get(theme)).toBe('light');
  });
});
