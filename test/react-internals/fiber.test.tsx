import { act, render } from '@testing-library/react';
import { Component, createRef, forwardRef, Suspense, useState, type ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { expect, it, onTestFinished, vi } from 'vitest';
import {
  findInstanceFiber,
  findRootFibers,
  getComponentName,
  getRootFiber,
  hasPostponedChange,
  isRendering,
  isShowingFallback,
  walkFibers,
  walkHooks,
} from '../../src/react-internals';

const getNames = (parent) =>
  [...walkFibers(parent)].flatMap((fiber) => getComponentName(fiber) ?? []);

function Leaf() {
  useState('first');
  useState('second');
  return <p />;
}

function Pending() {
  throw new Promise(() => {});
}

const Forwarded = forwardRef(function Inner(_props, _ref) {
  return <Leaf />;
});

class Parent extends Component<{ children: ReactNode }> {
  override render() {
    return this.props.children;
  }
}

it('lists the components of each root in tree order, with their hooks', () => {
  render([<Forwarded key={0} />, <Leaf key={1} />]);
  const [root] = findRootFibers();
  expect(getNames(root)).toEqual(['Inner', 'Leaf', 'Leaf']);
  const leaf = [...walkFibers(root)].find(({ type }) => type === Leaf);
  expect([...walkHooks(leaf)].map((hook) => hook.memoizedState)).toEqual(['first', 'second']);
});

it('finds the current children of a class instance after an update', () => {
  const ref = createRef<Parent>();
  const { rerender } = render(<Parent ref={ref}>{<Leaf />}</Parent>);
  rerender(<Parent ref={ref}>{<Forwarded />}</Parent>);
  expect(getNames(findInstanceFiber(ref.current))).toEqual(['Inner', 'Leaf']);
});

it('reports an idle root and a visible fallback', async () => {
  const root = createRoot(document.createElement('div'));
  const hasFallback = () => [...walkFibers(getRootFiber(root))].some(isShowingFallback);
  await act(async () => root.render(<Suspense fallback="wait" />));
  expect([isRendering(root), hasFallback()]).toEqual([false, false]);
  await act(async () => {
    root.render(<Suspense fallback="wait">{<Pending />}</Suspense>);
    await Promise.resolve();
  });
  expect(hasFallback()).toBe(true);
  act(() => root.unmount());
});

it('reports a postponed commit only if it changes which fallbacks show', async () => {
  vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', false);
  const container = document.createElement('div');
  const root = createRoot(container);
  onTestFinished(() => (root.unmount(), void vi.unstubAllGlobals()));
  const { promise, resolve } = Promise.withResolvers();
  let [isLoaded, hasRendered] = [false, false];
  const Late = () => {
    if (!isLoaded) throw promise;
    hasRendered = true;
    return <Suspense fallback="inner">{<Pending />}</Suspense>;
  };
  const waitForRender = () =>
    vi.waitFor(() => expect(isRendering(root)).toBe(false), { interval: 1 });

  root.render(
    <Suspense fallback="outer">
      <Late />
      <Leaf />
    </Suspense>,
  );
  await vi.waitFor(() => expect(container.textContent).toBe('outer'), { interval: 1 });
  await waitForRender();
  expect(hasPostponedChange(root)).toBe(false);

  isLoaded = true;
  resolve();
  await vi.waitFor(() => expect(hasRendered).toBe(true), { interval: 1 });
  await waitForRender();
  // On a slow machine, the commit is already due.
  expect(hasPostponedChange(root)).toBe(container.textContent === 'outer');
  await vi.waitFor(() => expect(container.textContent).toBe('inner'));
  expect(hasPostponedChange(root)).toBe(false);
});
