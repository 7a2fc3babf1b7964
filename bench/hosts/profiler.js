import { writeFileSync } from 'node:fs';

/** Records a CPU profile through `send`, which speaks the DevTools protocol. */
export const createProfiler = (file, send) => ({
  async start() {
    await send('Profiler.enable');
    await send('Profiler.setSamplingInterval', { interval: 100 });
    await send('Profiler.start');
  },
  async stop() {
    writeFileSync(file, JSON.stringify((await send('Profiler.stop')).profile));
  },
});
