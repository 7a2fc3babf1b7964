import { act, render } from '@testing-library/react';
import * as React from 'react';
import { createStage, FixtureRoot } from 'recoil-stage/fixtures';
import { renderWithFixtures } from 'recoil-stage/testing';
import { expect, it, onTestFinished, vi } from 'vitest';
import { Show } from '../components';
import { createAtom, getErrorMessage } from '../support';

const realStorage = localStorage;
const isStageActive = () => localStorage !== realStorage;

function createAtomWithCleanup() {
  const cleanUp = vi.fn();
  return { node: createAtom('node', 0, { effects: [() => cleanUp] }), cleanUp };
}

it('disposes of a stage at the end of a using block', () => {
  const { node, cleanUp } = createAtomWithCleanup();
  let escaped;
  {
    using stage = createStage();
    stage.get(node);
    escaped = stage;
  }
  expect(cleanUp).toHaveBeenCalledOnce();
  expect(getErrorMessage(() => escaped.get(node))).toMatch(/disposed stage/);
});

// React 18 has no `Activity`.
it.runIf(React.Activity).each([
  ['visible', 'hidden'],
  ['hidden', 'hidden'],
])(
  'ends a FixtureRoot that is removed from an Activity that was %s and is %s',
  async (...modes) => {
    const { node } = createAtomWithCleanup();
    const createTree = (mode) => (
      <React.Activity mode={mode}>
        <FixtureRoot network="block">
          <Show node={node} />
        </FixtureRoot>
      </React.Activity>
    );
    const { rerender } = render(createTree(modes[0]));
    await act(async () => rerender(createTree(modes[1])));
    expect(isStageActive()).toBe(true);
    rerender(null);
    expect(isStageActive()).toBe(false);
  },
);

it('ends a FixtureRoot that is removed while an outer Suspense boundary hides it', async () => {
  const Sibling = ({ isPending }) => {
    if (isPending) throw new Promise(() => {});
    return null;
  };
  const createTree = (isPending) => (
    <React.Suspense>
      <FixtureRoot />
      <Sibling isPending={isPending} />
    </React.Suspense>
  );
  const { rerender } = render(createTree(false));
  rerender(createTree(true));
  await act(async () => rerender(null));
  expect(isStageActive()).toBe(false);
});

it('ends the effects of a test helper with its test when afterEach is not global', () => {
  const { node, cleanUp } = createAtomWithCleanup();
  const { afterEach } = globalThis as Record<string, unknown>;
  Reflect.deleteProperty(globalThis, 'afterEach');
  // These callbacks run in reverse order, after the global hooks. The first starts a new effect.
  onTestFinished(() => void expect(cleanUp).toHaveBeenCalledTimes(2));
  renderWithFixtures(<Show node={node} />);
  Object.assign(globalThis, { afterEach });
  onTestFinished(() => void renderWithFixtures(<Show node={node} />));
});
