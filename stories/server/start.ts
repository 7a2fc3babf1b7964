import type { AddressInfo } from 'node:net';
import { createServer } from 'vite';
import { startApi } from './api.ts';

const api = await startApi(0);
const app = await createServer({
  configFile: `${import.meta.dirname}/vite.config.ts`,
  server: { proxy: { '/api': `http://127.0.0.1:${(api.address() as AddressInfo).port}` } },
});
await app.listen();
app.printUrls();
