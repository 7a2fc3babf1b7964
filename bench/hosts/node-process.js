// One process measures one workload on one library, as its parent process requests.
import { Session } from 'node:inspector/promises';
import { pathToFileURL } from 'node:url';
import { JSDOM } from 'jsdom';

const { bundle, clock, ...job } = JSON.parse(process.argv[2]);

const { window } = new JSDOM();
for (const name of ['window', 'Window', 'document', 'navigator']) {
  Object.defineProperty(globalThis, name, { value: window[name], configurable: true });
}

const clocks = {
  wall: () => performance.now(),
  cpu() {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1000;
  },
};

const session = new Session();
session.connect();

const { createCommands } = await import(pathToFileURL(bundle));
const commands = {
  ...createCommands(job, clocks[clock]),
  inspect: (...args) => session.post(...args),
};
process.on('message', async ({ command, args }) => {
  process.send({ result: await commands[command](...args) });
});
// Recoil keeps timers running for minutes after a snapshot.
process.on('disconnect', () => process.exit());
process.send({});
