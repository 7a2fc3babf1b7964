import { act, render } from '@testing-library/react';
// Loaded here first, so that compiling the source does not count against a hook's time.
import 'recoil-stage/fixtures';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';

/** The package as another bundle, or a test after `resetModules`, would load it. */
async function loadCopy() {
  vi.resetModules();
  return { ...(await import('recoil-stage')), ...(await import('recoil-stage/fixtures')) };
}

let one, other, logged;
beforeEach(async () => {
  one = await loadCopy();
  other = await loadCopy();
  logged = vi.spyOn(console, 'error').mockImplementation(() => {});
});
afterEach(() => logged.mockRestore());

const readValue = (copy, node) => copy.snapshot_UNSTABLE().getLoadable(node).contents;
const getKeys = (snapshot) => [...snapshot.getNodes_UNSTABLE()].map(({ key }) => key);

describe('two copies that define the same key', () => {
  it('keep their own defaults and getters, and log nothing', () => {
    const titles = [one, other].map((copy, index) => {
      const name = copy.atomFamily({ key: 'name', default: `app ${index}` });
      return copy.selector({ key: 'title', get: ({ get }) => `${get(name(1))} of ${index}` });
    });
    expect([readValue(one, titles[0]), readValue(other, titles[1])]).toEqual([
      'app 0 of 0',
      'app 1 of 1',
    ]);
    expect(logged).not.toHaveBeenCalled();
  });

  it('keep their own values and effects, even in one root', () => {
    const saved = [];
    const [mine, theirs] = [one, other].map((copy, index) =>
      copy.atom({
        key: 'items',
        default: 'none',
        effects: [({ onSet }) => onSet((value) => saved.push([index, value]))],
      }),
    );
    let setTheirs;
    function Both() {
      setTheirs = other.useSetRecoilState(theirs);
      return `${other.useRecoilValue(mine)}, ${one.useRecoilValue(theirs)}`;
    }
    const { container } = render(<Both />, { wrapper: one.RecoilRoot });
    act(() => setTheirs('some'));
    expect([container.textContent, saved]).toEqual(['none, some', [[1, 'some']]]);
  });

  it('each replace and report only their own definition', () => {
    const [mine, theirs] = [one, other].map((copy) => copy.atom({ key: 'count', default: 1 }));
    other.atom({ key: 'count', default: 2 });
    expect([readValue(other, mine), readValue(one, theirs)]).toEqual([1, 2]);
    one.atom({ key: 'count', default: 3 });
    expect(logged).toHaveBeenCalledTimes(2);
  });
});

it('a copy lists its own nodes, and those of another that the store has used', () => {
  one.atom({ key: 'mine', default: 0 });
  const [used] = ['used', 'unused'].map((key) => other.atom({ key, default: 0 }));
  expect(getKeys(one.snapshot_UNSTABLE())).toEqual(['mine']);
  expect(getKeys(one.snapshot_UNSTABLE(({ set }) => set(used, 1)))).toEqual(['mine', 'used']);
});

it('a copy has its own settings', () => {
  one.RecoilEnv.RECOIL_DUPLICATE_ATOM_KEY_CHECKING_ENABLED = false;
  expect(other.RecoilEnv.RECOIL_DUPLICATE_ATOM_KEY_CHECKING_ENABLED).toBe(true);
});

it('a root goes to a snapshot that has set a node of another copy', () => {
  const count = other.atom({ key: 'count', default: 0 });
  let goTo;
  function Count() {
    goTo = one.useGotoRecoilSnapshot();
    return one.useRecoilValue(count);
  }
  const { container } = render(<Count />, { wrapper: one.RecoilRoot });
  act(() => goTo(other.snapshot_UNSTABLE(({ set }) => set(count, 5))));
  expect(container.textContent).toBe('5');
});

it('a stage takes the nodes of another copy, by node and by name', () => {
  const [user, theme] = ['user', 'theme'].map((key) => other.atom({ key, default: '' }));
  const stage = one.createStage([
    [user, 'Ada'],
    ['theme', 'dark'],
  ]);
  expect([stage.get(user), stage.get(theme)]).toEqual(['Ada', 'dark']);
  stage.dispose();
});

it('the callbacks of two copies share a snapshot in one root', () => {
  const reads = [];
  function Caller({ copy }) {
    reads.push(copy.useRecoilCallback((tools) => () => tools.snapshot));
    return null;
  }
  const callers = [one, other].map((copy, index) => <Caller key={index} copy={copy} />);
  render(callers, { wrapper: one.RecoilRoot });
  expect(reads[0]()).toBe(reads[1]());
});
