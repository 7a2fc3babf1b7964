import axios from 'axios';
import crossFetch from 'cross-fetch';
import http from 'node:http';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { senders } from './senders';
import { startServer } from './server';

const toText = (promise) => promise.catch(() => 'failed');

/** Like `senders`, for the clients that use Node's `http`. */
export const nodeSenders = {
  fetch: senders.fetch,
  http: (url) =>
    toText(new Promise((resolve, reject) => http.get(url, resolve).on('error', reject)).then(text)),
  axios: (url) =>
    toText(axios.get(url, { adapter: 'http', responseType: 'text' }).then(({ data }) => data)),
  'cross-fetch': (url) => toText(crossFetch(url).then((response) => response.text())),
};

/** A new server for each test, so that no test reuses another's connections. */
export async function startTestServer() {
  const server = await startServer();
  onTestFinished(() => server.close());
  return server;
}
