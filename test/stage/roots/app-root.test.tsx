import { act, fireEvent, render, screen } from '@testing-library/react';
import { Fragment, StrictMode } from 'react';
import { RecoilRoot, useRecoilValueLoadable } from 'recoil-stage';
import { FixtureRoot, loading, real } from 'recoil-stage/fixtures';
import { renderWithFixtures } from 'recoil-stage/testing';
import { describe, expect, it, vi } from 'vitest';
import { createInspector } from '../../../src/stage/inspector/inspect';
import { Counter, Show } from '../components';
import { createSelector, createQuery, createTestStage, createAtom, watchConsole } from '../support';

watchConsole();

const getTexts = () => [...document.querySelectorAll('p, button')].map((at) => at.textContent);
const clickButton = (label = 'count') => fireEvent.click(screen.getByLabelText(label));
const getNodeIds = (stage) =>
  createInspector(stage)
    .nodes()
    .map(({ id }) => id);

describe.each([
  ['', Fragment],
  [' under StrictMode', StrictMode],
])("the app's own root%s", (_, wrapper) => {
  function mount(stage, ui) {
    const withStage = (child) => <FixtureRoot stage={stage}>{child}</FixtureRoot>;
    const { rerender } = render(withStage(ui), { wrapper });
    return (next) => rerender(withStage(next));
  }
  const createApp = (node, props?, label?) => (
    <RecoilRoot {...props}>
      <Counter node={node} label={label} />
    </RecoilRoot>
  );

  it('is the one that get, set and snapshot target', () => {
    const count = createAtom('count', 0);
    const stage = createTestStage([count, 1]);
    mount(stage, createApp(count));
    clickButton();
    expect([stage.get(count), stage.snapshot().getLoadable(count).contents]).toEqual([2, 2]);
    act(() => stage.set(count, 7));
    expect(getTexts()).toEqual(['7']);
  });

  it('is the one that refresh targets', () => {
    let runs = 0;
    const node = createSelector('node', () => ++runs);
    const stage = createTestStage();
    mount(stage, createApp(node));
    act(() => stage.refresh(node));
    expect(getTexts()).toEqual(['2']);
  });

  it('has one report for a node and one for a mock, also after the stage has read the node', () => {
    const count = createAtom('count', 0);
    const stage = createTestStage([count, 1]);
    stage.get(count);
    mount(stage, createApp(count));
    const onWrites = vi.fn();
    createInspector(stage).subscribe({ onWrites });
    act(() => stage.mock(count, 5));
    expect(getNodeIds(stage)).toEqual(['count']);
    expect(onWrites.mock.calls.flat(2).map(({ id }) => id)).toEqual(['count']);
  });

  it("takes earlier writes, over its effects, and the stage's initializeState", () => {
    const stored = createAtom('stored', 0, { effects: [({ setSelf }) => setSelf(100)] });
    const count = createAtom('count', 0);
    const stage = createTestStage([count, 1], { initializeState: ({ set }) => set(count, 2) });
    stage.set(stored, 3);
    mount(
      stage,
      <RecoilRoot initializeState={({ set }) => set(count, 50)}>
        <Counter node={count} />
        <Show node={stored} />
      </RecoilRoot>,
    );
    expect(getTexts()).toEqual(['2', '3']);
    clickButton();
    act(() => stage.restore());
    expect(getTexts()).toEqual(['2', '100']);
  });

  it('keeps a write that is made while its first render is suspended', async () => {
    const [count, user] = [createAtom('count', 0), createQuery('user')];
    const stage = createTestStage([user, loading()]);
    const App = () => (
      <RecoilRoot>
        <Counter node={count} />
        <Show node={user} />
      </RecoilRoot>
    );
    mount(stage, <App />);
    await act(async () => stage.set(count, 4));
    await act(async () => stage.mock(user, 'Ada'));
    expect([getTexts(), stage.get(count)]).toEqual([['4', 'Ada'], 4]);
  });

  it('runs its initializeState, which shows wherever no entry wins over it', () => {
    const [count, other] = [createAtom('count', 0), createAtom('other', 0)];
    const stage = createTestStage([count, 1]);
    const initializeState = ({ set }) => [count, other].forEach((node) => set(node, 50));
    mount(
      stage,
      <RecoilRoot initializeState={initializeState}>
        <Show node={count} />
        <Show node={other} />
      </RecoilRoot>,
    );
    expect(getTexts()).toEqual(['1', '50']);
    act(() => (stage.mock(count, real()), stage.mock(other, 2)));
    expect(getTexts()).toEqual(['50', '2']);
    act(() => stage.restore());
    expect(getTexts()).toEqual(['1', '50']);
  });

  it('stays the main one with another root inside it', () => {
    const count = createAtom('count', 0);
    const stage = createTestStage();
    mount(
      stage,
      <RecoilRoot>
        <Counter node={count} />
        {createApp(count, {}, 'inner')}
      </RecoilRoot>,
    );
    act(() => stage.set(count, 5));
    expect([getTexts(), getNodeIds(stage)]).toEqual([
      ['5', '0'],
      ['count', 'count [root 1]'],
    ]);
  });

  it('is followed by the one that replaces it', () => {
    const count = createAtom('count', 0);
    const stage = createTestStage([count, 1]);
    const show = mount(stage, <div key="first">{createApp(count)}</div>);
    clickButton();
    show(<div key="second">{createApp(count)}</div>);
    expect(stage.get(count)).toBe(1);
    act(() => stage.set(count, 9));
    expect([getTexts(), getNodeIds(stage)]).toEqual([['9'], ['count']]);
  });

  it('forgets what selectors gave under the one before it, if it has ownCache', () => {
    let runs = 0;
    const node = createSelector('node', () => ++runs);
    const show = mount(
      createTestStage(),
      <div key="first">{createApp(node, { ownCache: true })}</div>,
    );
    show(<div key="second">{createApp(node, { ownCache: true })}</div>);
    expect(getTexts()).toEqual(['2']);
  });

  it('keeps its own values beside another, until that has gone', () => {
    const count = createAtom('count', 0);
    const stage = createTestStage([], { initializeState: ({ set }) => set(count, 10) });
    const show = mount(stage, [
      <div key="a">{createApp(count)}</div>,
      <div key="b">{createApp(count, {}, 'b')}</div>,
    ]);
    clickButton();
    act(() => stage.set(count, 20));
    expect(getTexts()).toEqual(['1', '0']);
    show([<div key="a">{createApp(count)}</div>]);
    expect(stage.get(count)).toBe(1);
  });

  it("is not targeted while a component reads the stage's own", () => {
    const count = createAtom('count', 0);
    const stage = createTestStage();
    const Reader = () => <p>{useRecoilValueLoadable(count).contents}</p>;
    const ui = (isRead) => (
      <>
        {createApp(count)}
        {isRead && <Reader />}
      </>
    );
    const show = mount(stage, ui(true));
    act(() => stage.set(count, 5));
    expect(getTexts()).toEqual(['0', '5']);
    show(ui(false));
    act(() => stage.set(count, 6));
    expect(getTexts()).toEqual(['6']);
  });
});

it("targets a wrapper's root, and can read it after unmounting", () => {
  const count = createAtom('count', 0);
  const wrapper = ({ children }) => <RecoilRoot>{children}</RecoilRoot>;
  const { stage, unmount } = renderWithFixtures(<Counter node={count} />, [count, 1], { wrapper });
  stage.set(count, 5);
  clickButton();
  unmount();
  expect(stage.get(count)).toBe(6);
});
