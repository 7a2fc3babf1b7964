import { getChildren, type Child } from './children';
import { getValueKind, getOwnValue } from './kind';

const ID_FIELDS = ['id', 'key', 'uuid', '_id'];

const isPrimitive = (value: unknown): boolean =>
  ['string', 'number', 'bigint', 'boolean'].includes(typeof value);

function getItemId({ value }: Child): unknown {
  if (getValueKind(value) !== 'object') return undefined;
  return ID_FIELDS.map((field) => getOwnValue(value as object, field)).find(isPrimitive);
}

/** Identifies an item by its primitive fields, which serialization never omits. */
function getPrimitiveSignature({ value }: Child): string | undefined {
  const parts = getChildren(value, 0, 50).filter((part) => isPrimitive(part.value));
  return parts.map((part) => `${String(part.key)}=${String(part.value)}`).join('\n') || undefined;
}

const getChildKey = ({ key }: Child): unknown => key;

function getObjectKeyIndex({ key, segment }: Child): unknown {
  return typeof key === 'object' && typeof segment === 'object'
    ? JSON.stringify(segment)
    : undefined;
}

/**
 * For each child of `container`, returns the corresponding child of `other`. A list may have been
 * sorted or filtered, so items are matched by id, then by content, then by index.
 */
export function matchChildren(container: unknown, other: unknown): (Child | undefined)[] {
  const kind = getValueKind(container);
  const children = getChildren(container);
  const matches: (Child | undefined)[] = children.map(() => undefined);
  if (kind !== getValueKind(other)) return matches;
  const unmatched = new Set(getChildren(other));
  const isList = kind === 'array' || kind === 'set';
  for (const identify of isList
    ? [getItemId, getPrimitiveSignature, getChildKey]
    : [getChildKey, getObjectKeyIndex]) {
    const byIdentity = new Map<unknown, Child[]>();
    for (const candidate of [...unmatched].reverse()) {
      const identity = identify(candidate);
      if (identity === undefined) continue;
      if (!byIdentity.get(identity)?.push(candidate)) byIdentity.set(identity, [candidate]);
    }
    children.forEach((child, index) => {
      const match = (matches[index] ??= byIdentity.get(identify(child))?.pop());
      if (match) unmatched.delete(match);
    });
  }
  return matches;
}
