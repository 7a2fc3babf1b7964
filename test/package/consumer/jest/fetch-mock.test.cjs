const mock = (globalThis.fetch = jest.fn());
require('recoil/testing');

it('leaves a mock of fetch as it is when the test helpers load', () => {
  expect(globalThis.fetch).toBe(mock);
});
