// The entry of each library's bundle. It runs in a fresh process or page, for one workload.
import { heapMeasurements } from './heap.jsx';
import { waitForIdle, renders } from './page.jsx';
import { workloads } from './workloads.jsx';

/** What the host may ask of this process or page. `now` reads its clock, in milliseconds. */
export function createCommands({ name, size }, now) {
  let operate;
  let step = 0;

  return {
    async setUp() {
      operate = await workloads[name](size);
      // The garbage of the set-up would be charged to whichever operation happened to collect it.
      globalThis.gc();
    },

    /**
     * The totals of `count` operations, or of fewer if they take more than `limit`. That goes by
     * the measuring clock, so that on a busy machine a sample takes longer but does as much.
     */
    async sample({ count, limit }) {
      await waitForIdle();
      const start = await now();
      const rendersAtStart = renders.count;
      let operations = 0;
      let ms = 0;
      let result;
      while (operations < count && ms < limit) {
        // The measuring clock is too slow to read after each operation.
        const pause = performance.now() + limit;
        do result = await operate(++step);
        while (++operations < count && performance.now() < pause);
        await waitForIdle();
        ms = (await now()) - start;
      }
      const totals = { ms, operations, renders: renders.count - rendersAtStart };
      result?.untimed();
      return totals;
    },

    async heap() {
      // A small first run, so that compiled code is not counted.
      await heapMeasurements[name](size / 50);
      return { bytes: await heapMeasurements[name](size) };
    },
  };
}
