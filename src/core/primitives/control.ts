export const noop = (): void => {};

/** Uses a promise because fake timers replace `queueMicrotask`. */
export const scheduleMicrotask = (action: () => void): unknown => Promise.resolve().then(action);

/** Calls `action` for every item, even if some calls throw, and then throws the first error. */
export function tryEach<Item>(items: Iterable<Item>, action: (item: Item) => void): void {
  const errors: unknown[] = [];
  for (const item of items) {
    try {
      action(item);
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length) throw errors[0];
}
