import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import { SUPPORTED_VERSIONS } from '../../../fixtures/serialization';
import { parseFixture } from '../../../stage';
import { collectEntries } from '../../../fixtures';
import { hashText } from '../../../values';
import type { Link } from '../../protocol';
import type { Edit } from '../history/override';
import { CommandError } from '../command-error';
import { MAX_LINK_FILE_BYTES, createLinkFile } from './link-file';
import { toOverlay, type BaseValueLookup } from './overlays';

/**
 * A link starts with its file version, so that an older release can report why it cannot read it.
 */
const VERSIONS = SUPPORTED_VERSIONS.map(String);
/** Common servers reject request lines longer than 8 kB. */
const MAX_LINK_LENGTH = 6000;

export const NO_LINK: Link = { status: 'none', omitted: [] };

/**
 * Encodes `<version>.<story id>.<checksum>.<data>`, where data is a deflated fixture file in
 * base64url.
 */
function packLink(
  storyId: string,
  edits: readonly Edit[],
  getBaseValue: BaseValueLookup,
  maxLength: number,
): Link {
  const linkFile = createLinkFile(edits, getBaseValue);
  const { document, omitted = [] } = linkFile ?? {};
  if (linkFile && !document) return { status: 'none', omitted };

  const tooLarge: Link = { status: 'too-large', limit: maxLength, omitted };
  const file = document && strToU8(JSON.stringify(document));
  if (!file || file.length > MAX_LINK_FILE_BYTES) return tooLarge;
  const data = toBase64Url(deflateSync(file));
  const value = [document.version, storyId, computeChecksum(`${storyId}.${data}`), data].join('.');
  return value.length > maxLength ? tooLarge : { status: 'ready', value, omitted };
}

/**
 * Encodes full values if they fit in `maxLength`, and otherwise their differences from the base
 * values.
 */
export function encodeLink(
  storyId: string,
  edits: readonly Edit[],
  getBaseValue: BaseValueLookup = () => undefined,
  maxLength = MAX_LINK_LENGTH,
): Link {
  const whole = packLink(storyId, edits, getBaseValue, maxLength);
  if (whole.status !== 'too-large') return whole;
  const differences = edits.map(([name, mockValue]): Edit => {
    const base = getBaseValue(name);
    return [name, base ? toOverlay(mockValue, base.value, 'all') : mockValue];
  });
  const isSame = differences.every(([, mockValue], index) => mockValue === edits[index][1]);
  return isSame ? whole : packLink(storyId, differences, getBaseValue, maxLength);
}

/** Returns the edits in `link`, or none if it belongs to another story. Throws if it is damaged. */
export function decodeLink(storyId: string, link: string, maxLength = MAX_LINK_LENGTH): Edit[] {
  const [, version] = /^(\d{1,6})\./.exec(link) ?? [];
  if (version !== undefined && !VERSIONS.includes(version)) {
    throw new CommandError(
      `The edits in this link have format version ${version}, and this Storybook reads versions ` +
        `1 to ${VERSIONS.length}, so the story is shown without them. Update recoil-stage to open it.`,
    );
  }
  if (link.length > maxLength) throw createDamagedLinkError();
  const [, owner, sum, data] = /^\d\.(.+)\.(\w+)\.([\w-]+)$/.exec(link) ?? [];
  if (data === undefined || sum !== computeChecksum(`${owner}.${data}`))
    throw createDamagedLinkError();
  if (owner !== storyId) return [];
  try {
    // The fixed buffer limits decompression. A truncated file fails to parse.
    const file = inflateSync(fromBase64(data), { out: new Uint8Array(MAX_LINK_FILE_BYTES) });
    const fixture = parseFixture(JSON.parse(strFromU8(file)) as object);
    return collectEntries(fixture).map(({ name, mockValue }) => [name, mockValue]);
  } catch {
    throw createDamagedLinkError();
  }
}

function createDamagedLinkError(): CommandError {
  return new CommandError(
    'The edits in this link are damaged, so the story is shown without them. ' +
      'The link may have been cut short: ask for it again, or for a fixture file.',
  );
}

/** Raw deflate has no checksum, so a changed character could decode to a different value. */
const computeChecksum = (text: string): string => hashText(text).toString(36);

/** Storybook would decode the `+` of standard base64 as a space. */
function toBase64Url(bytes: Uint8Array): string {
  return btoa(strFromU8(bytes, true)).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** Accepts base64 and base64url. */
export function fromBase64(text: string): Uint8Array {
  return strToU8(atob(text.replaceAll('-', '+').replaceAll('_', '/')), true);
}
