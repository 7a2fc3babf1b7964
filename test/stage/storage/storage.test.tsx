import { fireEvent, render, screen } from '@testing-library/react';
import { StrictMode, useEffect } from 'react';
import { useRecoilState, useSetRecoilState } from 'recoil-stage';
import { FixtureRoot } from 'recoil-stage/fixtures';
import { renderWithFixtures } from 'recoil-stage/testing';
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { useStage } from '../../../src/stage';
import { Show } from '../components';
import { createAtom, createTestStage, getErrorMessage } from '../support';

const realStorage = localStorage;

const createPersistedAtom = (key, storage = realStorage) =>
  createAtom(key, 'none', {
    effects: [
      ({ setSelf, onSet }) => {
        setSelf(storage.getItem(key) ?? 'none');
        onSet((value) => storage.setItem(key, value));
      },
    ],
  });

function Editor({ node, label = 'edit' }) {
  const [value, setValue] = useRecoilState(node);
  return (
    <button aria-label={label} onClick={() => setValue(label)}>
      {String(value)}
    </button>
  );
}

describe.each(['localStorage', 'sessionStorage'])('%s in a mounted stage', (area) => {
  const getStorage = () => globalThis[area];
  beforeEach(() => getStorage().clear());

  it('shows earlier items and its own changes, and discards the changes on unmount', () => {
    Object.assign(getStorage(), { kept: '1', changed: '2', removed: '3' });
    const { unmount } = renderWithFixtures(null);
    const storage = getStorage();
    storage.setItem('changed', 4);
    storage.removeItem('removed');
    storage.added = 5;
    expect({ ...storage }).toEqual({ kept: '1', changed: '4', added: '5' });
    expect([storage.length, storage.key(2), storage.key(3)]).toEqual([3, 'added', null]);
    expect([storage.getItem('removed'), storage.removed]).toEqual([null, undefined]);
    delete storage.kept;
    expect(['kept' in storage, 'added' in storage]).toEqual([false, true]);
    storage.clear();
    expect(JSON.stringify(storage)).toBe('{}');
    unmount();
    expect({ ...getStorage() }).toEqual({ kept: '1', changed: '2', removed: '3' });
  });

  it('applies to a reference that was taken before the stage existed', () => {
    const node = createPersistedAtom('draft', getStorage());
    const { unmount } = renderWithFixtures(<Editor node={node} />);
    fireEvent.click(screen.getByRole('button'));
    expect(getStorage().getItem('draft')).toBe('edit');
    unmount();
    expect(renderWithFixtures(<Editor node={node} />).container.textContent).toBe('none');
  });

  it("writes through with storage: 'real'", () => {
    const { unmount } = renderWithFixtures(null, [], { storage: 'real' });
    getStorage().setItem('key', 'value');
    unmount();
    expect(getStorage().getItem('key')).toBe('value');
  });
});

describe('the in-memory storage', () => {
  beforeEach(() => localStorage.clear());

  it.each([
    ['a FixtureRoot', (children) => <FixtureRoot>{children}</FixtureRoot>],
    [
      'a given stage',
      (children) => <FixtureRoot stage={createTestStage()}>{children}</FixtureRoot>,
    ],
  ])('applies to the first render and the last cleanup of %s under StrictMode', (_, createRoot) => {
    function Writer() {
      localStorage.setItem('render', '1');
      useEffect(() => () => localStorage.setItem('cleanup', '1'), []);
      return null;
    }
    const { unmount } = render(<StrictMode>{createRoot(<Writer />)}</StrictMode>);
    expect(localStorage.getItem('render')).toBe('1');
    unmount();
    expect([localStorage.length, localStorage === realStorage]).toEqual([0, true]);
  });

  it("gives an effect its own stage's storage, and other code the newest stage's", () => {
    const node = createPersistedAtom('draft');
    renderWithFixtures(<Editor node={node} label="first" />);
    const second = renderWithFixtures(<Editor node={node} label="second" />);
    fireEvent.click(screen.getByLabelText('first'));
    expect(localStorage.getItem('draft')).toBe(null);
    second.unmount();
    expect(localStorage.getItem('draft')).toBe('first');
  });

  function Setter({ node }) {
    useSetRecoilState(node);
    return null;
  }

  it.each([Show, Setter])("starts at the first hook with activation: 'first-use' (%#)", (Child) => {
    const node = createAtom('count', 0);
    function Story({ children = null }) {
      const stage = useStage([], { activation: 'first-use' });
      return <FixtureRoot stage={stage}>{children}</FixtureRoot>;
    }
    const { rerender, unmount } = render(<Story />);
    localStorage.setItem('before', '1');
    rerender(<Story>{<Child node={node} />}</Story>);
    localStorage.setItem('after', '1');
    unmount();
    expect(Object.keys(localStorage)).toEqual(['before']);
  });

  it('does not apply to a stage that is not mounted', () => {
    createTestStage([], { network: 'block' });
    localStorage.setItem('draft', 'value');
    expect(Object.keys(realStorage)).toEqual(['draft']);
  });

  it('leaves the keys of Storybook, MSW and the addon in the real storage', () => {
    const keys = ['@storybook/manager/store', '__msw-cookie-store__', 'recoil-stage/edits/story'];
    const { unmount } = renderWithFixtures(null);
    for (const key of keys) localStorage.setItem(key, '1');
    localStorage.clear();
    unmount();
    expect(Object.keys(localStorage)).toEqual(keys);
  });

  it('is visible to a spy on Storage.prototype', () => {
    const setItem = vi.spyOn(Storage.prototype, 'setItem');
    onTestFinished(() => setItem.mockRestore());
    const { unmount } = renderWithFixtures(null);
    localStorage.setItem('key', 'value');
    expect(localStorage.setItem).toHaveBeenCalledExactlyOnceWith('key', 'value');
    unmount();
    expect(localStorage.length).toBe(0);
  });

  it('is the storageArea of a StorageEvent', () => {
    renderWithFixtures(null);
    const event = new StorageEvent('storage', { key: 'key', storageArea: localStorage });
    expect(event.storageArea).toBe(localStorage);
  });

  it("leaves a test's own localStorage in place", () => {
    const stub = { getItem: vi.fn() };
    vi.stubGlobal('localStorage', stub);
    onTestFinished(() => void vi.unstubAllGlobals());
    renderWithFixtures(null);
    expect(localStorage).toBe(stub);
  });

  it('rejects an unknown storage option', () => {
    expect(getErrorMessage(() => createTestStage([], { storage: true }))).toBe(
      'The option storage is true. Pass "memory" or "real".',
    );
  });
});

describe('an afterEach hook that runs before the unmount', () => {
  afterEach(() => localStorage.clear());

  it.each([1, 2])('removes the item that test %i has seeded', () => {
    expect(localStorage.getItem('seed')).toBe(null);
    localStorage.setItem('seed', '1');
    renderWithFixtures(null);
  });
});
