import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { balances, customers, invoices, owner } from '../data.ts';

const responses = new Map<string, unknown>([
  ['GET /api/session', owner],
  ['GET /api/customers', customers],
  ['GET /api/invoices', invoices.map(({ id }) => id)],
]);
for (const invoice of invoices) {
  responses.set(`GET /api/invoices/${invoice.id}`, invoice);
  responses.set(`POST /api/invoices/${invoice.id}/reminders`, { sentTo: 'accounts@example.com' });
}
for (const [account, balance] of Object.entries(balances)) {
  responses.set(`GET /api/balances/${account}`, balance);
}

/** Starts the example's API on 127.0.0.1. With `port` 0, the system picks a free port. */
export async function startApi(port: number): Promise<Server> {
  const server = createServer(({ method, url }, response) => {
    const body = responses.get(`${method} ${url}`);
    response.writeHead(body === undefined ? 404 : 200, { 'content-type': 'application/json' });
    response.end(JSON.stringify(body ?? { detail: 'Not found' }));
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return server;
}
