import { registerTypes } from 'recoil-stage/fixtures';
import { afterEach } from 'vitest';
import { resetTypes } from '../../src/generator/registry';
import type { Field, TypeSchema } from '../../src/schema';
import { generateValue } from '../../src/generator';

afterEach(resetTypes);

export const [string, number, boolean, date, bigint, nothing] = (
  ['string', 'number', 'boolean', 'date', 'bigint', 'null'] as const
).map((kind): TypeSchema => ({ kind }));

export const array = (item): TypeSchema => ({ kind: 'array', item });
export const union = (...options): TypeSchema => ({ kind: 'union', options });
export const oneOf = (...values) => union(...values.map((value) => ({ kind: 'literal', value })));
export const method = (result, ...parameters): TypeSchema => ({
  kind: 'function',
  async: true,
  result,
  parameters: parameters.map((shape, index) => ({ name: `arg${index}`, shape })),
});

/** A name that ends in `?` is optional. A field may be `{ shape, comment, example }`. */
export function object(fields: object, name?: string): TypeSchema {
  const toField = ([key, field]): Field => ({
    name: key.replace(/\?$/, ''),
    optional: key.endsWith('?'),
    ...('kind' in field ? { shape: field } : field),
  });
  return { kind: 'object', name, fields: Object.entries(fields).map(toField) };
}

/** Registers async selectors by key. A node may be `{ shape, kind, parameter }`. */
export function registerNodes(nodes: object, shapes = {}, components = []) {
  const toNode = ([key, node]) => ({
    key,
    kind: 'selector',
    async: true,
    file: 'src/state.ts',
    line: 7,
    ...('shape' in node ? node : { shape: node }),
  });
  registerTypes({
    recoilStageTypes: 2,
    nodes: Object.entries(nodes).map(toNode),
    shapes,
    components,
  });
}

export const createAtomType = (shape, kind = 'atom') => ({ kind, async: false, shape });

export const generate = (name, shape, request?, table = {}) =>
  generateValue({ shape, table }, { name, ...request });
