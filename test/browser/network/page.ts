import { http, HttpResponse, ws } from 'msw';
import { setupWorker } from 'msw/browser';
import { createElement } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { createStage, FixtureRoot } from 'recoil-stage/fixtures';
import { installInterceptors } from '../../../src/network';
import { senders } from '../../network/senders';

// As the addon does. A mocking library that starts later then wraps the interceptors.
installInterceptors();

const startMsw = () =>
  setupWorker(
    http.get('/api/handled', ({ request }) =>
      request.headers.get('accept') === 'text/event-stream'
        ? new HttpResponse('data: mocked\n\n', { headers: { 'content-type': 'text/event-stream' } })
        : HttpResponse.text('mocked'),
    ),
    ws
      .link(`ws://${location.host}/api/handled`)
      .addEventListener('connection', ({ client }) => client.send('mocked')),
  ).start({ onUnhandledFrame: 'bypass', quiet: true });

/** Sends a request to the path in each way, one after the other. */
async function sendAll(path) {
  const answers = [];
  for (const send of Object.values(senders)) answers.push(await send(location.origin + path));
  return answers;
}

/** Mounts a stage, and returns the function that unmounts it. */
function mountStage(options) {
  const root = createRoot(document.createElement('div'));
  flushSync(() => root.render(createElement(FixtureRoot, options)));
  return () => root.unmount();
}

Object.assign(window, {
  startMsw,
  sendAll,
  mountStage,
  block: () => createStage([], { network: 'block' }),
});
