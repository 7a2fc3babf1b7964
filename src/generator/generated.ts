import { createMockValue, type Generated, type GeneratedOptions } from '../fixtures';

/**
 * Mocks a node with data generated from its type. `part` overrides fields at any depth.
 * @example [userState, generated({ role: 'admin' })]
 */
export const generated = ((part?: unknown, options: GeneratedOptions = {}) =>
  createMockValue({ kind: 'generated', part, options })) as unknown as Generated;
