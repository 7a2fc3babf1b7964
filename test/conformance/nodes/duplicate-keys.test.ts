import { atom, RecoilEnv, selector } from 'recoil';
import { afterEach, describe, expect, it } from 'vitest';
import { watchConsole } from '../console';
import { pickByLibrary, createKey } from '../harness';
import { createAtom } from './root';

const logs = watchConsole();
const matchDuplicateWarning = (name) => expect.stringContaining(`Duplicate atom key "${name}"`);

afterEach(() => {
  RecoilEnv.RECOIL_DUPLICATE_ATOM_KEY_CHECKING_ENABLED = true;
});

describe('a key used twice', () => {
  it('is logged as an error named Expectation Violation', () => {
    const { key: name } = createAtom(0);
    atom({ key: name, default: 1 });
    const [{ level, args }, ...others] = logs.takeCalls();
    expect(others).toEqual([]);
    expect(level).toBe('error');
    expect(args[0]).toBeInstanceOf(Error);
    expect(args[0]).toMatchObject({
      name: 'Expectation Violation',
      message: matchDuplicateWarning(name),
    });
  });

  it('is reported when an atom and a selector share it', () => {
    const { key: name } = createAtom(0);
    selector({ key: name, get: () => 1 });
    expect(logs.take()).toEqual([matchDuplicateWarning(name)]);
  });

  it('is reported once, however often it is defined again', () => {
    const names = [createKey(), createKey()];
    for (const name of names) for (const n of [1, 2, 3, 4]) atom({ key: name, default: n });
    const [first, second] = names.map(matchDuplicateWarning);
    expect(logs.take()).toEqual(
      pickByLibrary({
        recoil: [first, first, first, second, second, second],
        ours: [first, second],
      }),
    );
  });

  it('is reported only if checking is on at that definition', () => {
    const { key: name } = createAtom(0);
    RecoilEnv.RECOIL_DUPLICATE_ATOM_KEY_CHECKING_ENABLED = false;
    atom({ key: name, default: 1 });
    expect(logs.take()).toEqual([]);
    RecoilEnv.RECOIL_DUPLICATE_ATOM_KEY_CHECKING_ENABLED = true;
    atom({ key: name, default: 2 });
    expect(logs.take()).toEqual([matchDuplicateWarning(name)]);
  });
});
