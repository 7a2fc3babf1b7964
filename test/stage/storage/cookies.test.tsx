import { renderWithFixtures } from 'recoil-stage/testing';
import { afterEach, expect, it } from 'vitest';

afterEach(() => {
  for (const name of ['kept', 'changed', 'removed']) document.cookie = `${name}=; max-age=0`;
});

it('shows earlier cookies and its own changes, and discards the changes on unmount', () => {
  for (const cookie of ['kept=1', 'changed=2', 'removed=3']) document.cookie = cookie;
  const { unmount } = renderWithFixtures(null);
  document.cookie = 'changed=a=b; Path=/';
  document.cookie = 'removed=; Expires=Thu, 01 Jan 1970 00:00:00 GMT';
  document.cookie = 'added=4; Max-Age=60; Expires=Thu, 01 Jan 1970 00:00:00 GMT';
  expect(document.cookie).toBe('kept=1; changed=a=b; added=4');
  unmount();
  expect(document.cookie).toBe('kept=1; changed=2; removed=3');
  renderWithFixtures(null);
});

it('lets an afterEach hook remove the cookies that a test has seeded', () => {
  expect(document.cookie).toBe('');
});

it("writes real cookies with storage: 'real'", () => {
  const { unmount } = renderWithFixtures(null, [], { storage: 'real' });
  document.cookie = 'kept=1';
  unmount();
  expect(document.cookie).toBe('kept=1');
});
