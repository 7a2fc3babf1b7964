#!/usr/bin/env node
// Starts Firefox for Playwright, behind a WebDriver BiDi proxy. Playwright sends `UNSUPPORTED_METHOD`
// for every context and fails on its error, and Firefox ESR does not implement it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { WebSocket, WebSocketServer } from 'ws';
import { findFirefox } from '../../../scripts/firefox.js';

const UNSUPPORTED_METHOD = 'emulation.setMediaFeaturesOverride';
const READY_PREFIX = 'WebDriver BiDi listening on ';

async function startProxy(firefoxUrl) {
  const upstream = new WebSocket(`${firefoxUrl}/session`);
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  await Promise.all([once(upstream, 'open'), once(server, 'listening')]);
  server.on('connection', (client) => {
    upstream.on('message', (data) => client.send(String(data)));
    client.on('message', (data) => {
      const { id, method } = JSON.parse(data);
      if (method === UNSUPPORTED_METHOD)
        client.send(JSON.stringify({ type: 'success', id, result: {} }));
      else upstream.send(String(data));
    });
  });
  return `ws://127.0.0.1:${server.address().port}`;
}

const firefox = spawn(findFirefox(), process.argv.slice(2), {
  stdio: ['ignore', 'inherit', 'pipe'],
});
firefox.on('exit', (code) => process.exit(code ?? 1));
for await (const line of createInterface(firefox.stderr)) {
  const isReady = line.startsWith(READY_PREFIX);
  console.error(
    isReady ? READY_PREFIX + (await startProxy(line.slice(READY_PREFIX.length))) : line,
  );
}
