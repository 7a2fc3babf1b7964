import { atom } from 'recoil-stage';
import { getStoryRoute } from 'recoil-stage/storybook';
import { expect, it } from 'vitest';

it.each([
  [undefined, { path: '', url: '/' }],
  ['/inbox?tab=sent', { path: '', url: '/inbox?tab=sent' }],
  [
    { path: '/tags/:name/*', params: { name: 'a/b' } },
    { path: '/tags/:name', url: '/tags/a%2Fb' },
  ],
  [
    { path: '/threads/:id', url: '/threads/7?reply' },
    { path: '/threads/:id', url: '/threads/7?reply' },
  ],
])('resolves the route %j', (route, expected) => {
  expect(getStoryRoute({ parameters: { route } })).toMatchObject(expected);
});

it("fills a parameter with the id of an entity in the story's fixtures", () => {
  const threads = atom({ key: 'threads', default: [] });
  const recoil = { fixtures: [[threads, [{ id: 't-42', subject: 'Hello' }]]] };
  const context = { parameters: { recoil, route: { path: '/:threadId' } } };
  expect(getStoryRoute(context)).toEqual({
    path: '/:threadId',
    url: '/t-42',
    params: { threadId: 't-42' },
  });
  expect(getStoryRoute({ ...context })).toBe(getStoryRoute(context));
});
