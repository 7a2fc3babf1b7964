import { afterEach } from 'vitest';
import { resetTypes, registerTypes } from '../../../src/generator/registry';
import { createAtom, watchStory } from './panel';

afterEach(() => resetTypes());

export const text = { kind: 'string' };
export const number = { kind: 'number' };
export const list = (item) => ({ kind: 'array', item });
export const literal = (value) => ({ kind: 'literal', value });
export const union = (...options) => ({ kind: 'union', options });
export const orNull = (shape) => union(shape, { kind: 'null' });

/** A name that ends in a question mark is optional. */
export const object = (fields) => ({
  kind: 'object',
  fields: Object.entries(fields).map(([name, shape]) => {
    return { name: name.replace('?', ''), optional: name.endsWith('?'), shape };
  }),
});

export function declareType(node, shape, facts = {}) {
  const type = { key: node.key, kind: 'atom', file: 'src/state.ts', line: 7, shape, ...facts };
  registerTypes({ recoilStageTypes: 1, nodes: [type], shapes: {}, unread: [] });
}

/** An atom in a story whose panel is open, with the commands of its editors. */
export async function editAtom(value, shape?) {
  const node = createAtom(value);
  if (shape) declareType(node, shape);
  const { stage, panel } = await watchStory({ reads: [node] });
  const id = node.key;
  return {
    node,
    stage,
    panel,
    value: () => stage.get(node),
    row: () => panel.row(node),
    edit: (path, input) => panel.run({ type: 'edit', id, path, input }),
    operate: (path, type, rest = {}) =>
      panel.run({ type: 'operate', id, path, operation: { type, ...rest } }),
    outline: (request = {}) =>
      panel.run({ type: 'outline', id, open: [], start: 0, end: 50, asTree: false, ...request }),
    find: (text, path = []) => panel.run({ type: 'find', id, text, path, asTree: false }),
    details: (path = []) => panel.run({ type: 'details', id, path }),
  };
}
