import { http, HttpResponse } from 'msw';
import { setupServer } from 'msw/node';
import { onTestFinished } from 'vitest';
import { describeMockingLibrary } from './mocking-library-suite';

describeMockingLibrary((url) => {
  const headers = { 'access-control-allow-origin': '*' };
  const mockServer = setupServer(
    http.get(url, async () => HttpResponse.text('mocked', { headers })),
  );
  mockServer.listen({ onUnhandledFrame: 'bypass' });
  onTestFinished(() => mockServer.close());
});
