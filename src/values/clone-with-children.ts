import type { Child } from './children';
import { shallowCopy } from './copy';
import { getValueKind, setOwnValue } from './kind';

/** Returns a new container of the same kind as `template`, with `children` as its content. */
export function cloneWithChildren(
  template: object,
  children: Pick<Child, 'key' | 'value'>[],
): object {
  switch (getValueKind(template)) {
    case 'array':
      return children.map(({ value }) => value);
    case 'set':
      return new Set(children.map(({ value }) => value));
    case 'map':
      return new Map(children.map(({ key, value }) => [key, value]));
    default: {
      const object = shallowCopy(template) as Record<string, unknown>;
      for (const key of Object.keys(object)) delete object[key];
      for (const { key, value } of children) setOwnValue(object, String(key), value);
      return object;
    }
  }
}
