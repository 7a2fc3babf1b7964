import { render as renderInDom } from '@testing-library/react';
import { Fragment, StrictMode } from 'react';
import { describe } from 'vitest';

/** True when the name `recoil` is the npm package rather than recoil-stage. */
export const isRecoil = process.env.LIBRARY === 'recoil';

/**
 * Marks a deliberate difference from Recoil: returns the expectation for the library under test.
 */
export const pickByLibrary = ({ recoil, ours }) => (isRecoil ? recoil : ours);

let keyCount = 0;

/** Definitions are process-wide, so each test needs keys of its own. */
export const createKey = (name = 'node') => `${name}-${keyCount++}`;

export function createDeferred() {
  let resolve, reject;
  const promise = new Promise((onValue, onError) => {
    resolve = onValue;
    reject = onError;
  });
  return { promise, resolve, reject };
}

/** Declares the tests twice, with a `render` that does and does not wrap in StrictMode. */
export function describeInBothModes(title, declare) {
  for (const strict of [false, true]) {
    const wrapper = strict ? StrictMode : Fragment;
    describe(strict ? `${title}, under StrictMode` : title, () =>
      declare({ strict, render: (ui, options) => renderInDom(ui, { wrapper, ...options }) }),
    );
  }
}
