// In the order of an app's test: a polyfill, the set-up line, and then a client that keeps `fetch`.
const http = require('http');
globalThis.fetch = (url) =>
  new Promise((resolve, reject) => http.get(url, resolve).on('error', reject));
require('recoil/testing');
const clientFetch = fetch.bind(globalThis);
const { createStage, request } = require('recoil/fixtures');

const server = http.createServer((_request, response) => response.end());
let url;
beforeAll(async () => {
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  url = `http://127.0.0.1:${server.address().port}/items`;
});
afterAll(() => {
  server.closeAllConnections();
  server.close();
});

it('blocks a fetch that a client kept when it loaded', async () => {
  const stage = createStage([], { network: 'block' });
  await expect(clientFetch(url)).rejects.toThrow('was blocked');
  stage.dispose();
  expect((await clientFetch(url)).statusCode).toBe(200);
});

it('answers http from a request entry', async () => {
  const stage = createStage([request('GET /items'), [1]]);
  const response = await new Promise((resolve) => http.get(url, resolve));
  expect(String(await response.toArray())).toBe('[1]');
  stage.dispose();
});
