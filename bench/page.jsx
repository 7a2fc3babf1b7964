import { Root, useValue } from 'library';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { unstable_IdlePriority, unstable_scheduleCallback } from 'scheduler';

export const createRange = (length) => Array.from({ length }, (_, index) => index);
export const sumNumbers = (numbers) => numbers.reduce((total, number) => total + number, 0);

/** Resolves once React has nothing left to do, so that no library's deferred work goes untimed. */
export const waitForIdle = () =>
  new Promise((resolve) => unstable_scheduleCallback(unstable_IdlePriority, () => resolve()));

export function assertValue(actual, expected) {
  if (String(actual) !== String(expected)) {
    throw new Error(`Wrong result: expected ${expected}, but got ${actual}.`);
  }
}

/** Each component that reads state counts its renders here, those that suspend included. */
export const renders = { count: 0 };

/** Resolves with `value` in a new task, like a response. A browser's timers would add a delay. */
export const createResponse = (value) => new Promise((resolve) => nextTask(() => resolve(value)));

const nextTask = globalThis.setImmediate ?? ((task) => globalThis.scheduler.postTask(task));

/** `notify` resolves the latest promise from `next`. */
export function createNotifier() {
  let resolveNext;
  return {
    next: () => new Promise((resolve) => (resolveNext = resolve)),
    notify: () => resolveNext(),
  };
}

export function Value({ node }) {
  renders.count++;
  return <span>{useValue(node)}</span>;
}

export function createEmptyPage() {
  const container = document.body.appendChild(document.createElement('div'));
  const root = createRoot(container);
  return {
    container,
    show: (ui) => flushSync(() => root.render(ui)),
    unmount() {
      root.unmount();
      container.remove();
    },
  };
}

/** Mounts `ui` under the library's root. `actions` is the result of `useActions` there. */
export function mountPage(ui, { useActions = () => {} } = {}) {
  const page = createEmptyPage();
  function Actions() {
    page.actions = useActions();
    return null;
  }
  page.render = (content) =>
    page.show(
      <Root>
        <Actions />
        <div>{content}</div>
      </Root>,
    );
  page.render(ui);
  return page;
}
