import type { Link, CommandResult } from '../../protocol';
import type { Edit } from '../history/override';
import type { StageSession } from '../stage-session';
import { getChangesSinceStart } from './changes';
import { MAX_LINK_FILE_BYTES } from './link-file';
import { estimateSerializedSize } from './size';

/**
 * Creates the link for the current screen: the edits, plus as many app writes as fit, smallest
 * first. The remaining writes are listed in `omitted`.
 */
export function createScreenLink(session: StageSession): CommandResult<'link'> {
  const { entries, writes, omitted } = getChangesSinceStart(session, 'link');
  const edits = entries.slice(0, entries.length - writes);
  const written = entries
    .slice(edits.length)
    .map((entry) => ({ entry, size: estimateSerializedSize(entry[1], MAX_LINK_FILE_BYTES) }))
    .sort((a, b) => a.size - b.size)
    .map(({ entry }) => entry);
  const createLinkWithWrites = (count: number): Link =>
    session.createLink([...edits, ...written.slice(0, count)]);

  const count = findGreatestCount(
    writes,
    (candidate) => createLinkWithWrites(candidate).status !== 'too-large',
  );
  const link = createLinkWithWrites(count);
  const reason = 'was written by the app, and is too large for a link';
  const tooLarge = written.slice(count).map(([name]) => ({ name, reason }));
  const leftOut = new Set(link.omitted.map(({ name }) => name));
  const countIncluded = (list: Edit[]): number =>
    list.filter(([name]) => !leftOut.has(name)).length;
  return {
    ...link,
    omitted: [...link.omitted, ...omitted, ...tooLarge],
    edits: countIncluded(edits),
    writes: countIncluded(written.slice(0, count)),
  };
}

/**
 * Binary search for the greatest count up to `maxCount` that satisfies `fits`. Returns 0 if none
 * does.
 */
function findGreatestCount(maxCount: number, fits: (count: number) => boolean): number {
  if (maxCount === 0 || fits(maxCount)) return maxCount;
  let [low, high] = [0, maxCount - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (fits(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}
