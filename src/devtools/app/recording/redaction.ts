import {
  collectEntries,
  createFixture,
  getMockDescriptor,
  redactFixture,
  type Entry,
} from '../../../fixtures';
import { stringifyFixture } from '../../../fixtures/serialization';
import type { Omission } from '../../protocol';

export type NamedPair = [name: string, mockValue: unknown];

/** Returns the entries of `pairs` without credentials, and the paths of the replaced strings. */
export function redactPairs(pairs: NamedPair[]): { entries: readonly Entry[]; paths: string[] } {
  const { fixture, paths } = redactFixture(pairs);
  return { entries: collectEntries(fixture), paths };
}

/** Returns the text of a fixture file. Appends what a file cannot hold to `omitted`. */
export function serializeEntries(
  entries: readonly Entry[],
  omitted: Omission[],
  name?: string,
): string {
  const onSkip = (path: string, what: string): void =>
    void omitted.push({ name: path, reason: `is ${what}` });
  return stringifyFixture(createFixture(name, [...entries]), { skipUnsupported: true, onSkip });
}

/**
 * Removes the query parameters that hold credentials. A request name without a parameter matches
 * any value of it, so the request is answered whichever token the story sends.
 */
export function removeCredentialParameters(url: string): [url: string, removedNames: string[]] {
  const parsed = new URL(url);
  if (parsed.search === '') return [url, []];
  const [{ mockValue }] = redactPairs([['url', url]]).entries;
  const redacted = new URL((getMockDescriptor(mockValue) as { value: string }).value).searchParams;
  const { searchParams } = parsed;
  const names = [...searchParams.keys()].filter(
    (name) => searchParams.get(name) !== redacted.get(name),
  );
  for (const name of names) searchParams.delete(name);
  return [parsed.href, names];
}
