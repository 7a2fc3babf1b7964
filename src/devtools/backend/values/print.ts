import { MAX_VALUE_DEPTH } from '../../../values';
import { ReferenceTable, type Reference } from './reference-table';
import { printConstructorCall } from './constructor-call';
import { previewValue } from './preview';
import { getLiteralStructure, type LiteralStructure } from './literal-structure';

const MAX_EDITABLE_LENGTH = 200_000;
const MAX_LINE_LENGTH = 72;
/**
 * Up to this many items are printed beyond the length limit, so that a huge field does not hide its
 * siblings.
 */
const MAX_OVERFLOW_ITEM_COUNT = 20;
const SHORT_STRING_LENGTH = 100;

/**
 * Prints `value` as a JavaScript literal of bounded length, with `kept(…)` placeholders for the
 * rest.
 */
export function printForEditing(value: unknown): { text: string; references: ReferenceTable } {
  const references = new ReferenceTable();
  return {
    text: new ValuePrinter(MAX_EDITABLE_LENGTH, references).value(value, 'value'),
    references,
  };
}

/** Returns custom code for `part`, or `undefined` to print it as a literal. */
type PrintPart = (part: object, print: (inner: object) => string) => string | undefined;

/** Prints a serializable value as source code. Throws for any other value. */
export function printAsSource(value: unknown, printPart?: PrintPart): string {
  return new ValuePrinter(Infinity, undefined, printPart).value(value, 'value');
}

export function printString(text: string): string {
  return JSON.stringify(text).replace(/[\u2028\u2029]/g, (mark) => {
    return `\\u${mark.charCodeAt(0).toString(16)}`;
  });
}

export function printKey(key: string): string {
  // A non-computed `__proto__` key would set the prototype.
  if (key === '__proto__') return '["__proto__"]';
  return /^[A-Za-z_$][\w$]*$/.test(key) ? key : printString(key);
}

/** Prints `[left, right]`, on several lines if either is multi-line. */
export function printPair(left: string, right: string): string {
  const inner = `${left},\n${right},`.replaceAll('\n', '\n  ');
  return (left + right).includes('\n') ? `[\n  ${inner}\n]` : `[${left}, ${right}]`;
}

class ValuePrinter {
  readonly #ancestors: object[] = [];
  /** The depth of the outermost ancestor referenced by a cycle in the object being printed. */
  #cycleDepth = Infinity;

  constructor(
    private remainingLength: number,
    private readonly references?: ReferenceTable,
    private readonly printPart?: PrintPart,
  ) {}

  value(value: unknown, path: string): string {
    if (typeof value === 'object' && value !== null) {
      return (
        this.printPart?.(value, (inner) => this.value(inner, path)) ??
        this.#printObject(value, path)
      );
    }
    if (typeof value === 'function' || typeof value === 'symbol')
      return this.#printOpaque(value, path);
    if (typeof value !== 'string') return this.#consumeLength(previewValue(value, Infinity));
    if (value.length <= Math.max(this.remainingLength, SHORT_STRING_LENGTH))
      return this.#consumeLength(printString(value));
    return this.#printPlaceholder(
      { type: 'value', value },
      `${formatCount(value.length)} characters`,
      path,
    );
  }

  #printObject(value: object, path: string): string {
    const depth = this.#ancestors.length;
    const ancestor = this.#ancestors.indexOf(value);
    if (ancestor >= 0) {
      if (!this.references) throw createUnprintableError(path, 'a cycle');
      this.#cycleDepth = Math.min(this.#cycleDepth, ancestor);
      return this.#consumeLength(`circular(${depth - ancestor})`);
    }
    if (this.remainingLength <= 0 || depth >= MAX_VALUE_DEPTH)
      return this.#printOpaque(value, path);
    const shape = getLiteralStructure(value);
    if (shape.type === 'opaque') {
      const code = this.references
        ? undefined
        : printConstructorCall(value, (part) => this.value(part, path));
      return code ?? this.#printOpaque(value, path);
    }

    const outerReach = this.#cycleDepth;
    this.#cycleDepth = Infinity;
    this.#ancestors.push(value);
    const text = this.#printStructure(value, shape, path);
    this.#ancestors.pop();
    // An object that references an ancestor cannot be reused: it must be rebuilt with that
    // ancestor.
    if (this.#cycleDepth >= depth) this.references?.recordOriginal(text, path, value);
    this.#cycleDepth = Math.min(this.#cycleDepth, outerReach);
    return text;
  }

  #printStructure(
    value: object,
    shape: Exclude<LiteralStructure, { type: 'opaque' }>,
    path: string,
  ): string {
    if (shape.type === 'literal') return this.#consumeLength(shape.text);
    if (shape.type === 'object')
      return this.#joinItems('{', this.#printFields(value, shape, path), '}');
    const parts = this.#printItems(
      shape.items,
      path,
      (item, index) => {
        const at = `${path}[${index}]`;
        if (shape.type !== 'map') return this.value(item, at);
        const [key, entry] = item as [unknown, unknown];
        return `[${this.value(key, `${at}[0]`)}, ${this.value(entry, `${at}[1]`)}]`;
      },
      (items) => ({ type: shape.type === 'map' ? 'pairs' : 'items', items }),
    );
    const list = this.#joinItems('[', parts, ']');
    return shape.type === 'array' ? list : `new ${shape.type === 'map' ? 'Map' : 'Set'}(${list})`;
  }

  #printFields(
    source: object,
    shape: Extract<LiteralStructure, { type: 'object' }>,
    path: string,
  ): string[] {
    const parts = this.#printItems(
      shape.keys,
      path,
      (key) => {
        const descriptor = Object.getOwnPropertyDescriptor(source, key) ?? { value: undefined };
        const at = `${path}.${key}`;
        const label = this.#consumeLength(printKey(key));
        return 'value' in descriptor
          ? `${label}: ${this.value(descriptor.value, at)}`
          : `${label}: ${this.#printPlaceholder({ type: 'accessor', descriptor }, 'a getter', at)}`;
      },
      (keys) => ({ type: 'properties', source, keys }),
    );
    if (shape.hidden.length > 0 || (this.references && !shape.hasPrototype)) {
      const what = shape.hidden.length > 0 ? 'hidden properties' : 'no prototype';
      parts.push(
        `...${this.#printPlaceholder({ type: 'properties', source, keys: shape.hidden }, what, path)}`,
      );
    }
    return parts;
  }

  #printItems<T>(
    items: readonly T[],
    path: string,
    print: (item: T, index: number) => string,
    keepRest: (rest: T[]) => Reference,
  ): string[] {
    const parts: string[] = [];
    for (const [index, item] of items.entries()) {
      const left = items.length - index;
      if (this.remainingLength <= 0 && left > MAX_OVERFLOW_ITEM_COUNT) {
        parts.push(
          `...${this.#printPlaceholder(keepRest(items.slice(index)), `${formatCount(left)} more`, path)}`,
        );
        break;
      }
      // Count the item's indentation and punctuation.
      this.remainingLength -= 2 * this.#ancestors.length + 4;
      parts.push(print(item, index));
    }
    return parts;
  }

  #joinItems(open: string, parts: string[], close: string): string {
    if (parts.length === 0) return open + close;
    const indent = '  '.repeat(this.#ancestors.length - 1);
    const width = parts.reduce((sum, part) => sum + part.length + 2, indent.length);
    if (width <= MAX_LINE_LENGTH && !parts.some((part) => part.includes('\n'))) {
      return open === '{' ? `{ ${parts.join(', ')} }` : open + parts.join(', ') + close;
    }
    return `${open}\n${parts.map((part) => `${indent}  ${part},\n`).join('')}${indent}${close}`;
  }

  #printOpaque(value: unknown, path: string): string {
    return this.#printPlaceholder({ type: 'value', value }, previewValue(value, 40), path);
  }

  #printPlaceholder(kept: Reference, description: string, path: string): string {
    if (this.references)
      return this.#consumeLength(
        `kept(${this.references.addReference(kept)}, ${printString(description)})`,
      );
    throw createUnprintableError(path, description);
  }

  #consumeLength(text: string): string {
    this.remainingLength -= text.length;
    return text;
  }
}

function createUnprintableError(path: string, what: string): Error {
  return new Error(`${path} holds ${what}, which cannot be written as a literal.`);
}

function formatCount(amount: number): string {
  return amount.toLocaleString('en-US');
}
