// @vitest-environment node
import { describe, expect, it } from 'vitest';
import { createLoader } from './load';

const load = createLoader('development');
const loadWith = (env) => load({ process: { env } });
const CHECKING = 'RECOIL_DUPLICATE_ATOM_KEY_CHECKING_ENABLED';
const initialFlags = [
  'recoil_hamt_2020',
  'recoil_memory_managament_2020',
  'recoil_suppress_rerender_in_callback',
  'recoil_sync_external_store',
];
const getFlags = ({ RecoilEnv }) => [...RecoilEnv.RECOIL_GKS_ENABLED].sort();

describe('RecoilEnv', () => {
  it.each([
    ['an empty environment', { process: { env: {} } }],
    ['a process without an environment', { process: {} }],
    ['no process, as in a browser', {}],
  ])('starts with checking on and four flags, given %s', (_, globals) => {
    const library = load(globals);
    expect(Object.keys(library.RecoilEnv)).toEqual([CHECKING, 'RECOIL_GKS_ENABLED']);
    expect(library.RecoilEnv[CHECKING]).toBe(true);
    expect(getFlags(library)).toEqual(initialFlags);
  });

  it('is mutable, and holds its flags in a Set', () => {
    const { RecoilEnv } = load();
    expect(Object.isFrozen(RecoilEnv)).toBe(false);
    expect(RecoilEnv.RECOIL_GKS_ENABLED.constructor.name).toBe('Set');
  });

  it.each([
    ['true', true],
    ['TRUE', true],
    ['false', false],
    ['False', false],
    [' false ', false],
    ['', true],
  ])('takes "%s" in the environment for checking: %s', (text, checks) => {
    const { RecoilEnv, atom, console } = loadWith({ [CHECKING]: text });
    expect(RecoilEnv[CHECKING]).toBe(checks);
    for (const n of [1, 2]) atom({ key: 'twice', default: n });
    expect(console.error).toHaveBeenCalledTimes(checks ? 1 : 0);
  });

  it.each(['0', 'no'])('makes the import throw for "%s", naming the variable', (text) => {
    expect(() => loadWith({ [CHECKING]: text })).toThrow(CHECKING);
  });

  it.each(['a,b', 'a b', ' a, b '])('adds the flags "%s" from the environment', (text) => {
    expect(getFlags(loadWith({ RECOIL_GKS_ENABLED: text }))).toEqual(['a', 'b', ...initialFlags]);
  });

  it('adds no flag for an empty list', () => {
    expect(getFlags(loadWith({ RECOIL_GKS_ENABLED: '' }))).toEqual(initialFlags);
  });

  it('reads the environment at import only', () => {
    const env = {};
    const { RecoilEnv } = loadWith(env);
    env[CHECKING] = 'false';
    expect(RecoilEnv[CHECKING]).toBe(true);
  });
});
