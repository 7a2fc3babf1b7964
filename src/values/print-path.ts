import { getChild, isMapKeySegment, getSegmentIndex, type Child, type Path } from './children';

const MAX_KEY_LENGTH = 60;

const quoteKey = (text: string): string =>
  JSON.stringify(text.length > MAX_KEY_LENGTH ? `${text.slice(0, MAX_KEY_LENGTH)}…` : text);

/** `.customer`, `["first name"]`, `[0]`, or for a Map `.get("a")` and `.keys()[0]`. */
export function printSegment({ segment, key }: Pick<Child, 'segment' | 'key'>): string {
  if (typeof segment === 'string') {
    return /^[\p{L}_$][\p{L}\d_$]*$/u.test(segment) ? `.${segment}` : `[${quoteKey(segment)}]`;
  }
  if (isMapKeySegment(segment)) return `.keys()[${getSegmentIndex(segment)}]`;
  if (typeof segment === 'number' || 'member' in segment) return `[${getSegmentIndex(segment)}]`;
  if (typeof key === 'string') return `.get(${quoteKey(key)})`;
  const isPrintable = ['number', 'bigint', 'boolean'].includes(typeof key);
  return isPrintable ? `.get(${String(key)})` : `.values()[${getSegmentIndex(segment)}]`;
}

/** Prints `path` as property access, such as `[0].customer`. `root` supplies the keys of Maps. */
export function printPath(path: Path, root?: unknown): string {
  let value = root;
  let text = '';
  for (const segment of path) {
    const child = getChild(value, segment);
    text += printSegment({ segment, key: child?.key });
    value = child?.value;
  }
  return text;
}
