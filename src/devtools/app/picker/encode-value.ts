import { Fragment, type ReactElement } from 'react';
import { getValueKind, hasPrivateMembers, MAX_VALUE_DEPTH } from '../../../values';
import { CODE_MARKER, type CodeMarker, type ExportReference, type Omission } from '../../protocol';
import type { ExportFinder } from './export-finder';

/** Thrown for a value that a story cannot reproduce. The message completes "<path> is …". */
class UnsupportedValueError extends Error {
  constructor(
    readonly path: string,
    message: string,
  ) {
    super(message);
  }
}

/** Replaces functions, class instances and React elements with `CodeMarker`s, which a file can hold. */
export class ValueEncoder {
  constructor(
    private readonly finder: ExportFinder,
    /** Receives the exports that the markers refer to. */
    private readonly references: ExportReference[],
    /** Receives the values that cannot be encoded. */
    private readonly omitted: Omission[],
  ) {}

  /** Returns `[name, encoded]` in a list, which is empty if any part of `value` is unsupported. */
  async encodeEntry(name: string, value: unknown): Promise<[string, unknown][]> {
    const referenceCount = this.references.length;
    try {
      return [[name, await this.#encode(value, name, [])]];
    } catch (error) {
      if (!(error instanceof UnsupportedValueError)) throw error;
      this.references.length = referenceCount;
      this.omitted.push({ name, reason: `${error.path} is ${error.message}` });
      return [];
    }
  }

  async #addReference(value: unknown): Promise<number | undefined> {
    const found = await this.finder.findExport(value);
    if (!found) return undefined;
    const index = this.references.findIndex(
      ({ file, exportName }) => file === found.file && exportName === found.exportName,
    );
    return index < 0 ? this.references.push(found) - 1 : index;
  }

  async #encode(value: unknown, path: string, ancestors: unknown[]): Promise<unknown> {
    if (ancestors.includes(value) || ancestors.length > MAX_VALUE_DEPTH) {
      throw new UnsupportedValueError(path, 'a circular reference');
    }
    const encodeList = async (
      items: unknown[],
      getSuffix = (index: number) => `[${index}]`,
    ): Promise<unknown[]> => {
      const encoded: unknown[] = [];
      for (const item of items)
        encoded.push(
          await this.#encode(item, path + getSuffix(encoded.length), [...ancestors, value]),
        );
      return encoded;
    };
    const encodeFields = async (object: object): Promise<object> => {
      const keys = Object.keys(object);
      const values = await encodeList(Object.values(object), (index) => `.${keys[index]}`);
      return Object.fromEntries(keys.map((key, index) => [key, values[index]]));
    };

    switch (getValueKind(value)) {
      case 'object':
        return encodeFields(value as object);
      case 'array':
        return encodeList(value as unknown[]);
      case 'set':
        return new Set(await encodeList([...(value as Set<unknown>)]));
      case 'map':
        return new Map(
          (await encodeList([...(value as Map<unknown, unknown>)])) as [unknown, unknown][],
        );
      case 'function': {
        // A component is imported. Any other function may have side effects, so it becomes a no-op.
        const reference = /^[A-Z]/.test((value as () => void).name)
          ? await this.#addReference(value)
          : undefined;
        return reference === undefined
          ? createMarker('callback')
          : createMarker('export', { reference });
      }
      case 'element': {
        const { type, props, key } = value as ReactElement<{ children?: unknown }>;
        if (props === undefined) return this.#encodeComponent(value, path);
        if (type === Fragment) return encodeList([props.children]);
        const encodedType =
          typeof type === 'string' ? type : await this.#encodeComponent(type, path);
        return createMarker('element', {
          type: encodedType,
          props: await encodeFields(key === null ? props : { ...props, key }),
        });
      }
      case 'instance': {
        const { constructor } = value as object;
        const reference = await this.#addReference(constructor);
        if (reference === undefined)
          throw new UnsupportedValueError(
            path,
            `an instance of ${constructor?.name}, which no module of the project exports`,
          );
        if (hasPrivateMembers(value as object))
          throw new UnsupportedValueError(
            path,
            `an instance of ${constructor.name}, which has private fields`,
          );
        return createMarker('instance', { reference, fields: await encodeFields(value as object) });
      }
      default:
        return value;
    }
  }

  async #encodeComponent(type: unknown, path: string): Promise<object> {
    const reference = await this.#addReference(type);
    if (reference === undefined)
      throw new UnsupportedValueError(path, 'a component that no module of the project exports');
    return createMarker('export', { reference });
  }
}

function createMarker(kind: CodeMarker[typeof CODE_MARKER], fields?: object): object {
  return { [CODE_MARKER]: kind, ...fields };
}
