import type { RequestType } from '../../../schema';
import { PLACEHOLDER } from '../nodes/values';

/** A pattern with fewer constant letters than this would match unrelated requests. */
const MIN_KNOWN_LETTER_COUNT = 2;
const PARAMETER_SEGMENT = new RegExp(`^(?:${PLACEHOLDER}+|\\{(\\w+)\\}|:(\\w+))$`);

/** Names an unnamed parameter after the preceding segment: `userId` in `/users/:userId/posts`. */
function deriveParameterName(segments: string[], index: number): string {
  const collection = /[a-z]+$/i.exec(segments[index - 1] ?? '')?.[0];
  return collection && index < segments.length - 1 ? `${collection.replace(/s$/, '')}Id` : 'id';
}

function printPath(path: string): string {
  const segments = path.split('/');
  const names = new Set<string>();
  const printed = segments.map((segment, index) => {
    const match = PARAMETER_SEGMENT.exec(segment);
    if (!match) {
      const literals = segment.split(new RegExp(`(?:${PLACEHOLDER}|\\{\\w+\\})+`));
      return literals.map((literal) => literal.replace(/[:*+(){}\\]/g, '\\$&')).join('*');
    }
    let name =
      (match[1] ?? match[2])?.replace(/^(?=\d)/, '_') ?? deriveParameterName(segments, index);
    while (names.has(name)) name += index;
    names.add(name);
    return `:${name}`;
  });
  return printed.join('/');
}

/**
 * Converts `url`, which has a `PLACEHOLDER` for each unknown part, to a pattern. `mayHaveBaseUrl`
 * says that the callee may prepend a prefix. Returns `undefined` if too little of `url` is known.
 */
export function parseUrlPattern(
  url: string,
  mayHaveBaseUrl: boolean,
): Pick<RequestType, 'path' | 'origin'> | undefined {
  const [withoutQuery] = url.split(/[?#]/);
  const [, origin, prefix, path] = new RegExp(
    `^(?:(https?://[^/]+)|(${PLACEHOLDER}+))?(.*)$`,
    's',
  ).exec(withoutQuery)!;
  const knownText = path.replace(/\{\w+\}|:\w+/g, '');
  if (/\s/.test(path) || (knownText.match(/\p{L}/gu) ?? []).length < MIN_KNOWN_LETTER_COUNT) {
    return undefined;
  }
  const isKnownOrigin = origin !== undefined && !origin.includes(PLACEHOLDER);
  const isRooted = isKnownOrigin || (!origin && !prefix && !mayHaveBaseUrl && path.startsWith('/'));
  return {
    path: (isRooted ? '' : '*') + printPath(path.replace(/^(?:\.*\/)*/, '/')),
    origin: isKnownOrigin ? origin : undefined,
  };
}
