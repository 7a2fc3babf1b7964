import { type JsonObject, toDocument } from '../../../fixtures/serialization';
import type { Omission } from '../../protocol';
import type { Edit } from '../history/override';
import { toOverlay, type BaseValueLookup } from './overlays';
import { estimateSerializedSize } from './size';

/** The maximum size of a link's decompressed data. */
export const MAX_LINK_FILE_BYTES = 1024 * 1024;

interface LinkFile {
  /** `undefined` if every edit was omitted. */
  document: JsonObject | undefined;
  omitted: Omission[];
}

function isTooLarge(edits: readonly Edit[]): boolean {
  let remainingSize = MAX_LINK_FILE_BYTES;
  return edits.some(
    ([, mockValue]) => (remainingSize -= estimateSerializedSize(mockValue, remainingSize)) < 0,
  );
}

/** Describes the first unserializable value in `edit`. */
function findUnserializableValue(edit: Edit): string | undefined {
  let description: string | undefined;
  toDocument(edit, {
    skipUnsupported: true,
    onSkip: (path, what) => (description ??= `${path} is ${what}`),
  });
  return description;
}

/** Creates the fixture file of a link. Returns `undefined` if it exceeds `MAX_LINK_FILE_BYTES`. */
export function createLinkFile(
  edits: readonly Edit[],
  getBaseValue: BaseValueLookup,
): LinkFile | undefined {
  if (isTooLarge(edits)) return undefined;
  const omitted: Omission[] = [];
  const included = edits.flatMap((edit): Edit[] => {
    if (findUnserializableValue(edit) === undefined) return [edit];
    const [name, mockValue] = edit;
    const base = getBaseValue(name);
    const marked: Edit = base ? [name, toOverlay(mockValue, base.value, 'opaque')] : edit;
    // Check the size again: an overlay includes instance fields, which were not counted above.
    const reason = findUnserializableValue(isTooLarge([marked]) ? edit : marked);
    if (reason === undefined) return [marked];
    // A partial value would show a different screen, so the whole edit is omitted.
    omitted.push({ name, reason });
    return [];
  });
  return { document: included.length > 0 ? toDocument(included) : undefined, omitted };
}
