// Each measurement returns the bytes that stay on the heap, with its root still mounted.
import { atom, createFamily, selector, useSet, useValue } from 'library';
import { flushSync } from 'react-dom';
import { assertValue, waitForIdle, mountPage, createRange, Value } from './page.jsx';

async function getUsedHeap() {
  // A WeakRef holds its target until the task ends, and finalisers run in later tasks.
  for (let pass = 0; pass < 4; pass++) {
    await waitForIdle();
    globalThis.gc();
  }
  return process.memoryUsage().heapUsed;
}

async function measureHeapGrowth(action) {
  const before = await getUsedHeap();
  await action();
  return (await getUsedHeap()) - before;
}

/** A page that renders members of one family, without DOM nodes, which would outweigh the atoms. */
function createFamilyPage() {
  const member = createFamily((id) => id);
  let renderCount = 0;
  function Member({ id }) {
    assertValue(useValue(member(id)), id);
    renderCount++;
    return null;
  }
  const page = mountPage(null);
  return {
    unmount: page.unmount,
    async show(first, count) {
      renderCount = 0;
      page.render(
        createRange(count).map((index) => <Member key={first + index} id={first + index} />),
      );
      await waitForIdle();
      assertValue(renderCount >= count, true);
    },
  };
}

export const heapMeasurements = {
  async mounted(size) {
    const page = createFamilyPage();
    const bytes = await measureHeapGrowth(() => page.show(0, size));
    page.unmount();
    return bytes / size;
  },

  async unmounted(size) {
    const page = createFamilyPage();
    const bytes = await measureHeapGrowth(async () => {
      for (const part of createRange(10)) await page.show((part * size) / 10, size / 10);
      // Twice, because React keeps the previous render's tree as well.
      await page.show(0, 0);
      await page.show(0, 0);
    });
    page.unmount();
    return bytes;
  },

  async values(size) {
    const source = atom([0]);
    const first = selector((get) => get(source)[0]);
    const page = mountPage(<Value node={first} />, { useActions: () => useSet(source) });
    const bytes = await measureHeapGrowth(async () => {
      for (const step of createRange(size)) {
        const tenKilobytes = new Array(1250).fill(step + 0.5);
        await flushSync(() => page.actions(tenKilobytes));
        assertValue(page.container.textContent, step + 0.5);
      }
    });
    page.unmount();
    return bytes;
  },
};
