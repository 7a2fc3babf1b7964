import {
  compareRequestEntries,
  getMockDescriptor,
  getRequestPattern,
  isRequestName,
  type Entry,
} from '../../fixtures';
import { applyCallOverlay } from '../fakes/members';
import type { CallMock } from '../mocks/call-target';
import type { EntrySet } from '../mocks/entry-set';

const mocksByEntrySet = new WeakMap<EntrySet, CallMock[]>();

/** Reduces the entries of one name, oldest first, to the mock that answers. */
export function resolveRequestMock(entries: readonly Entry[]): CallMock | undefined {
  return entries.reduce<CallMock | undefined>((baseMock, entry) => {
    const descriptor = getMockDescriptor(entry.mockValue);
    if (descriptor.kind === 'each' && !descriptor.only)
      return { entry, mockValue: descriptor.mockValue };
    if (descriptor.kind !== 'overlay') return { entry, mockValue: entry.mockValue };
    const filled = applyCallOverlay(entry.name, descriptor.value, baseMock);
    return filled.length > 0 ? { entry, mockValue: filled[0] } : baseMock;
  }, undefined);
}

/** Returns one mock for each request name in `entries`, highest priority first. */
export function getRequestMocks(entries: EntrySet): CallMock[] {
  if (!mocksByEntrySet.has(entries)) {
    const mocks = entries
      .names()
      .filter(isRequestName)
      .flatMap(
        (name) =>
          resolveRequestMock([
            ...(entries.fixtures.get(name) ?? []),
            ...entries.getMocksByName(name),
          ]) ?? [],
      );
    // The sort is stable, so the later of two equal entries wins.
    mocksByEntrySet.set(
      entries,
      mocks.reverse().sort((a, b) => compareRequestEntries(b.entry, a.entry)),
    );
  }
  return mocksByEntrySet.get(entries)!;
}

export const hasRequestMock = (entries: EntrySet, method: string, url: URL): boolean =>
  getRequestMocks(entries).some(({ entry }) => getRequestPattern(entry.name).matchUrl(method, url));
