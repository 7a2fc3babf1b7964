import { registerTypes } from 'recoil-stage/fixtures';
import { onTestFinished } from 'vitest';
import { resetTypes } from '../../src/generator/registry';

export const getVerdicts = (results) =>
  Object.fromEntries(results.map(({ name, verdict }) => [name, verdict]));

export const getCrashes = (results) =>
  results.filter(({ verdict }) => verdict === 'crashed').map(({ name }) => name);

export const findResult = (results, name) => results.find((result) => result.name === name);

export function withTypes(types) {
  registerTypes(types);
  onTestFinished(resetTypes);
}
