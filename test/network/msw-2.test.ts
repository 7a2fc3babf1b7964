import { http, HttpResponse } from 'msw-2';
import { setupServer } from 'msw-2/node';
import { onTestFinished } from 'vitest';
import { describeMockingLibrary } from './mocking-library-suite';

describeMockingLibrary(
  (url) => {
    const headers = { 'access-control-allow-origin': '*' };
    const mockServer = setupServer(
      http.get(url, async () => HttpResponse.text('mocked', { headers })),
    );
    mockServer.listen({ onUnhandledRequest: 'bypass' });
    onTestFinished(() => mockServer.close());
  },
  { replacesXhr: true },
);
