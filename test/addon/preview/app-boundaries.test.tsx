import { render } from '@testing-library/react';
import { Component, createRef } from 'react';
import { expect, it, vi } from 'vitest';
import { findFailedBoundaries } from '../../../addon/preview/boundary/app-boundaries';
import { CrashDetector } from '../../../addon/preview/boundary/crash-detector';

class Top extends Component {
  render = () => this.props.children;
}

const error = new Error('Invalid count');

function Fragile({ isBroken }) {
  if (isBroken) throw error;
  return 'fine';
}

/** A boundary that notes an error as `noted(error)`, in either of the two ways that React offers. */
function createBoundary(initial, toErrorState, mechanism = 'derives') {
  class Boundary extends Component {
    state = initial;
    render() {
      const isFine = Object.keys(initial).every((key) => this.state[key] === initial[key]);
      return isFine ? this.props.children : 'broken';
    }
  }
  if (mechanism === 'derives')
    return Object.assign(Boundary, { getDerivedStateFromError: toErrorState });
  return class extends Boundary {
    componentDidCatch(caught) {
      this.setState(toErrorState(caught));
    }
  };
}

function mountBoundary(Boundary) {
  vi.spyOn(console, 'error').mockImplementation(() => {});
  const top = createRef();
  const createPage = (isBroken) => (
    <Top ref={top}>
      <main>
        <Boundary>
          <Fragile isBroken={isBroken} />
        </Boundary>
      </main>
    </Top>
  );
  const { rerender } = render(createPage(false));
  return { top: top.current, show: (isBroken) => rerender(createPage(isBroken)) };
}

const Flagging = createBoundary({ hasError: false }, () => ({ hasError: true }));

it.each([
  ['a flag', Flagging],
  ['the error', createBoundary({ error: null }, (caught) => ({ error: caught }))],
  ['its message', createBoundary({ text: '' }, ({ message }) => ({ text: message }))],
  ['a status', createBoundary({ status: 'ok' }, () => ({ status: 'down' }))],
  ['that all is not well', createBoundary({ ok: true }, () => ({ ok: false }))],
  ['a flag, afterwards', createBoundary({ failed: false }, () => ({ failed: true }), 'catches')],
  ['the error, afterwards', createBoundary({ it: null }, (it) => ({ it }), 'catches')],
])('finds a boundary that keeps %s, only once it has caught', (_, Boundary) => {
  const { top, show } = mountBoundary(Boundary);
  for (const isBroken of [false, false, true, true]) {
    show(isBroken);
    expect(findFailedBoundaries(top)).toHaveLength(isBroken ? 1 : 0);
  }
});

it.each([
  [true, false],
  [false, true],
])('with a node’s error %s, counts a failed boundary as a crash: %s', (byNode, isCrash) => {
  const { top, show } = mountBoundary(Flagging);
  const crashes = Object.assign(new CrashDetector(), { storyBoundary: top });
  if (byNode) crashes.recordNodeError();
  show(true);
  expect([crashes.detectCrash([]), crashes.detectCrash([])]).toEqual([isCrash, isCrash]);
});
