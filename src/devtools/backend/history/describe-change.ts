import type { Loadable } from '../../..';
import type { WriteReport } from '../../../stage';
import { diffValues } from '../../../values';
import { MAX_PATHS_PER_CHANGE, type TimelineChange } from '../../protocol';
import { previewValue } from '../values/preview';

export type Change = Pick<WriteReport, 'name' | 'previous' | 'next'>;

/** The number of shared characters shown before the first difference of two long strings. */
const CONTEXT_LENGTH = 20;

export function describeChange({ name, previous, next }: Change): TimelineChange {
  const whole = { name, before: previewLoadable(previous), after: previewLoadable(next) };
  if (previous?.state !== 'hasValue' || next?.state !== 'hasValue') return whole;

  const { changes, isTruncated } = diffValues(
    previous.contents,
    next.contents,
    MAX_PATHS_PER_CHANGE,
  );
  const paths = changes.map(({ text, type, before, after }) => {
    if (type === 'moved')
      return { path: text, before: `index ${before}`, after: `moved to index ${after}` };
    const [from, to] = previewDifference(before, after);
    return {
      path: text,
      before: type === 'added' ? undefined : from,
      after: type === 'removed' ? undefined : to,
    };
  });
  if (paths[0]?.path !== '') return { ...whole, paths, hasMorePaths: isTruncated || undefined };
  const [before, after] = previewDifference(previous.contents, next.contents);
  return { name, before, after };
}

function previewLoadable(loadable: Loadable<unknown> | undefined): string {
  if (!loadable) return 'not read';
  return loadable.state === 'loading' ? 'loading' : previewValue(loadable.contents);
}

/** Trims a long common prefix, because two strings may differ only beyond the preview length. */
function previewDifference(before: unknown, after: unknown): [string, string] {
  if (typeof before === 'string' && typeof after === 'string') {
    let shared = 0;
    while (shared < before.length && before[shared] === after[shared]) shared++;
    const previewTail = (text: string): string =>
      previewValue(`…${text.slice(shared - CONTEXT_LENGTH)}`);
    if (shared > CONTEXT_LENGTH * 2) return [previewTail(before), previewTail(after)];
  }
  return [previewValue(before), previewValue(after)];
}
