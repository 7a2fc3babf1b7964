import { expect } from '@playwright/test';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { root } from '../../scripts/run.js';
import { startCommand } from '../package/support/project.js';

async function findFreePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Runs a server on a free port, and waits until it answers. */
export async function startServer(createCommand, directory) {
  const port = await findFreePort();
  const url = `http://127.0.0.1:${port}/`;
  const command = createCommand(port);
  const server = startCommand(command, directory);
  try {
    const isResponding = expect(() => fetch(url)).toPass({ timeout: 240_000 });
    await Promise.race([isResponding, server.finished()]);
  } catch (cause) {
    await server.stop();
    throw new Error(`"${command}" did not start:\n${server.output()}`, { cause });
  }
  return { ...server, url };
}

/** Serves the files under `path`, which is relative to a project's directory. */
export function serveDirectory(path, directory) {
  const script = join(root, 'test/browser/support/serve.js');
  return startServer((port) => `node "${script}" ${path} ${port}`, directory);
}
