import {
  assertNoPlaceholder,
  collectEntries,
  groupEntriesByName,
  type Fixtures,
} from '../../fixtures';
import { validateFileEntry } from '../parse-fixture';
import type { EntriesByName } from './entry-set';

/** Returns the validated entries that a stage starts from. */
export function resolveStageEntries(fixtures: Fixtures | undefined): EntriesByName {
  const entries = collectEntries(fixtures);
  entries.forEach(assertNoPlaceholder);
  return groupEntriesByName(entries.map((entry) => validateFileEntry(entry)));
}
