import { cleanup } from '@testing-library/react';
import { format } from 'node:util';
import { afterEach, beforeEach, expect, vi } from 'vitest';

/**
 * Captures console errors and warnings, and fails a test that does not consume them with `take`.
 * Call it once, at the top of a file or of a `describe` block.
 */
export function watchConsole() {
  let calls = [];
  let spies = [];
  const takeCalls = () => calls.splice(0);
  const take = () => takeCalls().map(({ args }) => format(...args));
  // React 18 rethrows render errors through a DOM event, which jsdom would print.
  const recordErrorEvent = (event) => {
    event.preventDefault();
    calls.push({ level: 'error', args: [event.error] });
  };

  beforeEach(() => {
    calls = [];
    globalThis.window?.addEventListener('error', recordErrorEvent);
    // Recoil warns, in a group of its own, whenever a busy machine was slow to make a key.
    let isSlowKeyWarning = false;
    spies = [
      vi.spyOn(console, 'groupCollapsed').mockImplementation((title) => {
        isSlowKeyWarning = /computing a cache key/.test(title);
      }),
      vi.spyOn(console, 'groupEnd').mockImplementation(() => (isSlowKeyWarning = false)),
      ...['error', 'warn'].map((level) =>
        vi.spyOn(console, level).mockImplementation((...args) => {
          if (!isSlowKeyWarning) calls.push({ level, args });
        }),
      ),
    ];
  });
  afterEach(() => {
    try {
      cleanup();
    } finally {
      globalThis.window?.removeEventListener('error', recordErrorEvent);
      for (const spy of spies) spy.mockRestore();
    }
    expect(take(), 'unexpected console output').toEqual([]);
  });

  return { take, takeCalls };
}
