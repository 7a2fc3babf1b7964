import { render } from '@testing-library/react';
import { Fragment, StrictMode, Suspense, useState } from 'react';
import { describeLoadable } from '../conformance/components';

const MAX_RENDER_COUNT = 20_000;

/** Gives a hook's error as text, so that its reader can recover from it. */
const createSuspendingHook = (name) => (library, node) => {
  try {
    return String(library[name](node));
  } catch (thrown) {
    if (thrown instanceof Error) return `error:${thrown.message}`;
    throw thrown;
  }
};

const hooks = {
  loadable: (library, node) => describeLoadable(library.useRecoilValueLoadable(node)),
  suspending: createSuspendingHook('useRecoilValue'),
  transition: createSuspendingHook('useRecoilValue_TRANSITION_SUPPORT_UNSTABLE'),
};

/** Mounts a root of `library` whose readers of `nodes` come and go. */
export function mountApp(library, nodes, { strict, ownCache, work }) {
  const app = { readers: [] };
  let readerCount = 0;
  let showReaders, getInfo;

  function Reader({ index, hook }) {
    // Giving up makes a loop fail the test, where it would otherwise hang.
    if (++work.renders > MAX_RENDER_COUNT) throw new Error('The readers render without end.');
    return <span>{hooks[hook](library, nodes[index])}</span>;
  }

  function Readers() {
    const [readers, setReaders] = useState([]);
    showReaders = setReaders;
    getInfo = library.useGetRecoilValueInfo_UNSTABLE();
    app.callback = library.useRecoilCallback((api) => (body) => body(api), []);
    return readers.map(({ id, ...props }) => (
      <p key={id}>
        <Suspense fallback={<i>loading</i>}>
          <Reader {...props} />
        </Suspense>
      </p>
    ));
  }

  // Recoil ignores `ownCache`.
  const { container } = render(
    <library.RecoilRoot ownCache={ownCache}>
      <Readers />
    </library.RecoilRoot>,
    { wrapper: strict ? StrictMode : Fragment },
  );

  // Once a callback has returned, its setters apply at once, as those of the hooks do.
  const { set, reset, refresh, gotoSnapshot, transact_UNSTABLE } = app.callback((api) => api);

  return Object.assign(app, {
    set,
    reset,
    refresh,
    gotoSnapshot,
    transact: transact_UNSTABLE,
    addReader(reader) {
      showReaders((app.readers = [...app.readers, { ...reader, id: readerCount++ }]));
    },
    removeReader(reader) {
      showReaders((app.readers = app.readers.filter((other) => other !== reader)));
    },
    /** For each node, the loadable that the root stores; nothing where it comes from other nodes. */
    stored() {
      const used = [
        ...app.callback((api) => api.snapshot.getNodes_UNSTABLE({ isInitialized: true })),
      ];
      return nodes.map((node) => {
        const bareKey = node.key.replace(/__withFallback$/, '');
        const { type, loadable } = getInfo(used.find(({ key }) => key === bareKey) ?? node);
        const isStored = type === 'atom' && !(loadable.contents instanceof library.DefaultValue);
        return isStored ? loadable : undefined;
      });
    },
    /** What each reader shows. Suspense puts its fallback after the content that it hides. */
    texts: () => [...container.children].map((reader) => reader.lastChild.textContent),
  });
}
