import { getTargetName, isFixture, quoteText } from '../fixtures';

function getFixtureNames(fixtures: unknown, depth = 0): string[] {
  if (isFixture(fixtures)) return fixtures.name ? [fixtures.name] : [];
  const isList = Array.isArray(fixtures) && getTargetName(fixtures[0]) === undefined;
  return isList && depth < 3 ? fixtures.flatMap((item) => getFixtureNames(item, depth + 1)) : [];
}

/** Identifies a stage in error messages by its `creator` and its fixtures' names. */
export function formatStageLabel(creator: string, fixtures: unknown): string {
  const names = getFixtureNames(fixtures);
  const named = names.length > 0 ? `, with ${names.slice(0, 3).map(quoteText).join(', ')}` : '';
  return `the stage of ${creator}${named}`;
}

/**
 * Returns ` at file:line` for the caller of `called`, or an empty string without
 * `Error.captureStackTrace`.
 */
export function getCallSite(called: (...args: never[]) => unknown): string {
  const holder: { stack?: string } = {};
  const { captureStackTrace } = Error as { captureStackTrace?: (...args: unknown[]) => void };
  captureStackTrace?.(holder, called);
  const [, sourceLocation] = /([^\s/\\(]+:\d+):\d+\)?$/m.exec(holder.stack ?? '') ?? [];
  return sourceLocation ? ` at ${sourceLocation.replace(/\?[^:]*/, '')}` : '';
}
