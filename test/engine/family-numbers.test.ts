import { atomFamily } from 'recoil-stage';
import { expect, it } from 'vitest';

it('distinguishes numeric parameters by their texts, like any others', () => {
  const member = atomFamily({ key: 'numbered', default: 0 });
  const params = [0, 1, -1, 1.5, NaN, Infinity, 2 ** 32, 2 ** 53, '1', [1], undefined, null];
  const nodes = params.map((param) => member(param));
  expect(new Set(nodes).size).toBe(params.length);
  params.forEach((param, index) => expect(member(param)).toBe(nodes[index]));
  expect(member(-0)).toBe(member(0));
  expect(member({ toJSON: () => 1 })).toBe(member(1));
});
