import nock from 'nock';
import { onTestFinished } from 'vitest';
import { describeMockingLibrary } from './mocking-library-suite';

describeMockingLibrary((url) => {
  const { origin, pathname } = new URL(url);
  if (!nock.isActive()) nock.activate();
  nock(origin, { allowUnmocked: true })
    .persist()
    .get(pathname)
    .reply(200, 'mocked', { 'access-control-allow-origin': '*' });
  onTestFinished(() => {
    nock.cleanAll();
    nock.restore();
  });
});
