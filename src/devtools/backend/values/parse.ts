import type * as Ast from 'acorn';
import type { CommandError } from '../command-error';
import { ReferenceTable, type Reference } from './reference-table';
import { MAX_VALUE_DEPTH, TEMPORAL_TYPES, type TemporalType } from '../../../values';
import { parseTemporal } from './temporal';
import { createSyntaxError, parseExpression } from './syntax';

type Syntax = Ast.Expression | Ast.SpreadElement;

const CONSTANTS = new Map<string, unknown>([
  ['undefined', undefined],
  ['NaN', NaN],
  ['Infinity', Infinity],
]);

/**
 * Parses a JavaScript literal. The value is built from the syntax tree, so no code is evaluated.
 */
export function parseText(text: string, references = new ReferenceTable()): unknown {
  return new ValueBuilder(text, references).value(parseExpression(text), 'value');
}

class ValueBuilder {
  readonly #ancestors: object[] = [];
  readonly #reused = new Set<object>();

  constructor(
    private readonly text: string,
    private readonly references: ReferenceTable,
  ) {}

  value(node: Syntax, path: string): unknown {
    const original = this.references.original(
      this.text.slice(node.start, node.end),
      path,
      this.#reused,
    );
    if (original) {
      this.#reused.add(original);
      return original;
    }
    switch (node.type) {
      case 'Literal':
        return node.value;
      case 'TemplateLiteral':
        if (node.expressions.length === 0) return node.quasis[0].value.cooked;
        break;
      case 'Identifier':
        if (CONSTANTS.has(node.name)) return CONSTANTS.get(node.name);
        throw this.#createError(node, `${node.name} is not a value; put text in quotes`);
      case 'UnaryExpression': {
        const operand = node.operator === '-' ? this.value(node.argument, path) : undefined;
        if (typeof operand === 'number' || typeof operand === 'bigint') return -operand;
        break;
      }
      case 'ParenthesizedExpression':
        return this.value(node.expression, path);
      case 'ArrayExpression':
        return this.#fillContainer<unknown[]>([], node, (array) => {
          for (const item of this.#buildItems(node, path, 'items')) array.push(item);
        });
      case 'ObjectExpression':
        return this.#fillContainer({}, node, (object) => this.#buildFields(object, node, path));
      case 'NewExpression':
        return this.#buildInstance(node, path);
      case 'CallExpression':
        if (getTemporalCallType(node)) return this.#buildTemporal(node, path);
        if (isCallTo(node, 'circular')) return this.#resolveAncestor(node);
        if (isCallTo(node, 'kept')) return this.#getReference(node, 'value').value;
    }
    throw this.#createError(node, 'Code is not run here; write the value itself');
  }

  #fillContainer<T extends object>(container: T, node: Syntax, fill: (container: T) => void): T {
    if (this.#ancestors.length >= MAX_VALUE_DEPTH) {
      throw this.#createError(node, `A value can be nested at most ${MAX_VALUE_DEPTH} levels deep`);
    }
    this.#ancestors.push(container);
    fill(container);
    this.#ancestors.pop();
    return container;
  }

  *#buildItems(list: Syntax, path: string, type: 'items' | 'pairs'): Generator<unknown> {
    if (list.type !== 'ArrayExpression') throw this.#createError(list, 'Expected a list in [ ]');
    for (const [index, node] of list.elements.entries()) {
      const at = `${path}[${index}]`;
      if (node === null) throw this.#createError(list, 'This list has a comma too many');
      if (node.type === 'SpreadElement') yield* this.#getReference(node.argument, type).items;
      else if (type === 'items') yield this.value(node, at);
      else {
        const pair =
          node.type === 'ArrayExpression' ? [...this.#buildItems(node, at, 'items')] : [];
        if (pair.length !== 2) throw this.#createError(node, 'Write a Map entry as [key, value]');
        yield pair;
      }
    }
  }

  #buildFields(object: object, { properties }: Ast.ObjectExpression, path: string): void {
    for (const property of properties) {
      if (property.type === 'SpreadElement') {
        copyProperties(object, this.#getReference(property.argument, 'properties'));
        continue;
      }
      const key = this.#parseKey(property);
      if (Object.hasOwn(object, key)) {
        throw this.#createError(property.key, `The key ${JSON.stringify(key)} appears twice`);
      }
      const kept = this.#findReference(property.value);
      // Use `defineProperty`, so that `__proto__` is an ordinary key.
      Object.defineProperty(object, key, {
        ...(kept?.type === 'accessor'
          ? kept.descriptor
          : { value: this.value(property.value, `${path}.${key}`), writable: true }),
        enumerable: true,
        configurable: true,
      });
    }
  }

  #parseKey({ key, computed }: Ast.Property): string {
    if (key.type === 'Literal') return String(key.value);
    if (key.type === 'Identifier' && !computed) return key.name;
    throw this.#createError(key, 'A key must be a name or text in quotes');
  }

  #buildInstance(node: Ast.NewExpression, path: string): object {
    const name = node.callee.type === 'Identifier' ? node.callee.name : '';
    const argument = node.arguments.at(0);
    if (name === 'Date') return this.#buildDate(node, path);
    if (name !== 'Map' && name !== 'Set') {
      throw this.#createError(node, 'Only Date, Map and Set can be made with new');
    }
    if (node.arguments.length > 1)
      throw this.#createError(node, `Write new ${name}([…]), one list`);
    const items = argument
      ? this.#buildItems(argument, path, name === 'Map' ? 'pairs' : 'items')
      : [];
    return name === 'Set'
      ? this.#fillContainer(new Set(), node, (set) => {
          for (const item of items) set.add(item);
        })
      : this.#fillContainer(new Map(), node, (map) => {
          for (const pair of items) map.set(...(pair as [unknown, unknown]));
        });
  }

  #buildDate(node: Ast.NewExpression, path: string): Date {
    const time = node.arguments.length === 1 ? this.value(node.arguments[0], path) : undefined;
    // Accept only ISO 8601, because `Date` parses almost any other text as some date.
    if (typeof time === 'number' || (typeof time === 'string' && isIsoDate(time))) {
      return new Date(time);
    }
    throw this.#createError(node, 'Write a real date, like new Date("2030-01-31T12:00:00Z")');
  }

  #buildTemporal(node: Ast.CallExpression, path: string): object {
    const type = getTemporalCallType(node)!;
    const text = node.arguments.length === 1 ? this.value(node.arguments[0], path) : undefined;
    const value =
      typeof text === 'string' && parseTemporal(text, type, this.references.findTemporal(type));
    if (value) return value;
    throw this.#createError(node, `Write a valid Temporal.${type} as ISO 8601 text in quotes`);
  }

  #resolveAncestor(node: Ast.CallExpression): object {
    const ancestor = this.#ancestors[this.#ancestors.length - getNumberArgument(node)] as
      object | undefined;
    if (ancestor) return ancestor;
    throw this.#createError(
      node,
      'circular(n) must point n levels up, at a value that contains it',
    );
  }

  #findReference(node: Syntax): Reference | undefined {
    return isCallTo(node, 'kept') ? this.references.kept[getNumberArgument(node) - 1] : undefined;
  }

  #getReference<Type extends Reference['type']>(
    node: Syntax,
    type: Type,
  ): Reference & { type: Type } {
    const kept = this.#findReference(node);
    if (kept?.type === type) return kept as Reference & { type: Type };
    if (kept)
      throw this.#createError(node, 'This kept(…) does not fit here; move it back or remove it');
    throw this.#createError(
      node,
      isCallTo(node, 'kept')
        ? 'This kept(…) stands for nothing in the value; remove it or reopen the editor'
        : 'Code is not run here; write out the items in place of ...',
    );
  }

  #createError(node: Ast.Node, reason: string): CommandError {
    return createSyntaxError(this.text, node, reason);
  }
}

export function isIsoDate(text: string): boolean {
  const day = /^((?:[+-]\d{2})?\d{4}-\d{2}-(\d{2}))(?:T|$)/.exec(text);
  if (!day || Number.isNaN(Date.parse(text))) return false;
  // `Date` would roll 30 February over into March.
  return new Date(`${day[1]}T00:00Z`).getUTCDate() === Number(day[2]);
}

function isCallTo(node: Syntax, name: string): node is Ast.CallExpression & { optional: false } {
  return (
    node.type === 'CallExpression' && node.callee.type === 'Identifier' && node.callee.name === name
  );
}

/** Returns `'PlainDate'` for the call `Temporal.PlainDate.from(…)`. */
function getTemporalCallType({ callee }: Ast.CallExpression): TemporalType | undefined {
  const getPath = (node: Ast.AnyNode): string => {
    if (node.type === 'Identifier') return node.name;
    return node.type === 'MemberExpression' && !node.computed
      ? `${getPath(node.object)}.${getPath(node.property)}`
      : '';
  };
  return TEMPORAL_TYPES.find((type) => getPath(callee) === `Temporal.${type}.from`);
}

function getNumberArgument(call: Ast.CallExpression): number {
  const first = call.arguments.at(0);
  return first?.type === 'Literal' && typeof first.value === 'number' ? first.value : NaN;
}

function copyProperties(
  object: object,
  { source, keys }: Reference & { type: 'properties' },
): void {
  if (Object.getPrototypeOf(source) === null) Object.setPrototypeOf(object, null);
  for (const key of keys) {
    const descriptor = Object.getOwnPropertyDescriptor(source, key);
    // A property typed by the user overrides a hidden property with the same key.
    if (!descriptor || Object.hasOwn(object, key)) continue;
    // The source may be frozen, but the copy must be writable.
    const thawed = 'value' in descriptor ? { writable: true } : {};
    Object.defineProperty(object, key, { ...descriptor, ...thawed, configurable: true });
  }
}
