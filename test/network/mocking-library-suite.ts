import { real, request } from 'recoil-stage/fixtures';
import { describe, expect, it } from 'vitest';
import { createTestStage, watchConsole } from '../stage/support';
import { nodeSenders, startTestServer } from './node-senders';
import { senders } from './senders';

/** `startMocks(url)` must answer `url` with the text `mocked`, and pass other requests through. */
export function describeMockingLibrary(startMocks, { replacesXhr = false } = {}) {
  const output = watchConsole();
  const { fetch, http, axios } = nodeSenders;

  describe.each(['before', 'after'])('started %s the stage', (order) => {
    it.each(Object.entries({ fetch, xhr: senders.xhr, http, axios }))(
      'answers %s, and what it passes through is blocked',
      async (_name, send) => {
        const server = await startTestServer();
        const [handled, other, open] = ['handled', 'other', 'open'].map(
          (path) => `${server.url}/api/${path}`,
        );
        if (order === 'before') startMocks(handled);
        const stage = createTestStage([], { network: { allow: [open] } });
        if (order === 'after') startMocks(handled);
        const results = [];
        for (const url of [handled, other, open, other, handled]) results.push(await send(url));
        expect(results).toEqual(['mocked', 'failed', 'real', 'failed', 'mocked']);
        expect(stage.blocked).toEqual(Array(2).fill({ url: other, method: 'GET' }));
        // jsdom may send a preflight request too.
        expect(new Set(server.hits)).toEqual(new Set(['/api/open']));
        output.take();
      },
    );
  });

  // A library that replaces the XMLHttpRequest class answers before the methods that we wrap.
  it.each(Object.entries({ fetch, http, axios, ...(!replacesXhr && { xhr: senders.xhr }) }))(
    'yields %s to a request entry',
    async (_name, send) => {
      const url = `${(await startTestServer()).url}/api/handled`;
      startMocks(url);
      const stage = createTestStage([request('GET /api/handled'), 1]);
      expect(await send(url)).toBe('1');
      stage.mock('GET /api/handled', real());
      expect(await send(url)).toBe('mocked');
    },
  );
}
