import { fork } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { createProfiler } from './profiler.js';

const script = join(import.meta.dirname, 'node-process.js');
// Collecting on several threads costs more CPU time, by an amount that varies with the machine's load.
const execArgv = ['--expose-gc', '--single-threaded-gc'];

async function openProcess({ profile, ...job }) {
  const child = fork(script, [JSON.stringify(job)], {
    execArgv,
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  const exited = new Promise((resolve) => child.once('exit', resolve));
  const receiveResult = () =>
    new Promise((resolve, reject) => {
      child.once('message', ({ result }) => resolve(result));
      exited.then(() => reject(new Error('its process ended')));
    });
  // A process that could not start fails its first call.
  await receiveResult().catch(() => {});

  function callCommand(command, ...args) {
    if (child.connected) child.send({ command, args });
    return receiveResult();
  }

  return {
    call: callCommand,
    profiler: profile && createProfiler(profile, (...args) => callCommand('inspect', ...args)),
    close: () => child.kill() && exited,
  };
}

/** Opens each job in a Node process of its own, on jsdom. */
export function startNode() {
  const jsdom = createRequire(import.meta.url)('jsdom/package.json');
  return {
    title: `Node ${process.versions.node}, jsdom ${jsdom.version}`,
    open: openProcess,
    close() {},
  };
}
