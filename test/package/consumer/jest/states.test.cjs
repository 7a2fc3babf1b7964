const { createElement, useEffect } = require('react');
const { selector, useRecoilValue } = require('recoil');
const { fake } = require('recoil/fixtures');
const { checkStates } = require('recoil/testing');

const apiState = selector({ key: 'apiState', get: () => null });
const nameQuery = selector({
  key: 'nameQuery',
  get: () => new Promise((resolve) => setTimeout(resolve, 10, 'Ada')),
});

function Greeting() {
  const api = useRecoilValue(apiState);
  // Nothing catches its failure, which must not fail the test.
  useEffect(() => void api.visit().then(String), [api]);
  return useRecoilValue(nameQuery);
}

afterEach(() => jest.useRealTimers());

it.each(['useRealTimers', 'useFakeTimers'])('checks all states after %s', async (useTimers) => {
  jest[useTimers]();
  const logged = jest.spyOn(console, 'error');
  const results = await checkStates(createElement(Greeting), [apiState, fake({ visit: true })]);
  expect(results.map(({ name, verdict, component }) => [name, verdict, component])).toEqual([
    ['apiState#visit loading', 'unchanged', undefined],
    ['apiState#visit failed', 'unchanged', undefined],
    ['nameQuery loading', 'suspended', undefined],
    ['nameQuery failed', 'crashed', 'Greeting'],
  ]);
  expect(document.body.innerHTML).toBe('');
  expect(logged).not.toHaveBeenCalled();
});
