const { act, fireEvent, screen } = require('@testing-library/react');
const { createElement } = require('react');
const { atom, selector, useRecoilState, useRecoilValue } = require('recoil');
const {
  defineFixture,
  delayed,
  loading,
  parseFixture,
  stringifyFixture,
} = require('recoil/fixtures');
const { renderHookWithFixtures, renderWithFixtures } = require('recoil/testing');

const cleanUp = jest.fn();
const countState = atom({ key: 'countState', default: 0 });
const watchedState = atom({ key: 'watchedState', default: 0, effects: [() => cleanUp] });
const priceQuery = selector({ key: 'priceQuery', get: () => Promise.reject(new Error('Offline')) });

const twoAtTen = defineFixture({
  state: [
    [countState, 2],
    [priceQuery, 10],
  ],
});

function Total() {
  const [count, setCount] = useRecoilState(countState);
  const total = count * useRecoilValue(priceQuery);
  return createElement('button', { onClick: () => setCount(count + 1) }, `Total: ${total}`);
}

const render = (fixtures) =>
  renderWithFixtures(createElement(Total), fixtures, { fallback: 'Loading' });

// Where React would warn of an update outside `act`.
const logged = jest.spyOn(console, 'error');

afterEach(() => {
  jest.useRealTimers();
  expect(logged).not.toHaveBeenCalled();
});

it('renders a fixture, and records what a click writes', () => {
  const { stage } = render(twoAtTen);
  fireEvent.click(screen.getByText('Total: 20'));
  expect(document.body.textContent).toBe('Total: 30');
  expect(stage.writes).toEqual([{ name: 'countState', previous: 2, next: 3 }]);
});

it('goes from loading to a live mock', async () => {
  const { stage } = render([twoAtTen, [priceQuery, loading()]]);
  expect(document.body.textContent).toBe('Loading');
  stage.mock(priceQuery, 7);
  await screen.findByText('Total: 14');
});

it("ends a delay on Jest's fake timers", async () => {
  jest.useFakeTimers();
  render([twoAtTen, [priceQuery, delayed(5000, 4)]]);
  await act(() => jest.advanceTimersByTimeAsync(4999));
  expect(document.body.textContent).toBe('Loading');
  await act(() => jest.advanceTimersByTimeAsync(1));
  expect(document.body.textContent).toBe('Total: 8');
});

it('gives a hook a fixture read from a file', () => {
  const fromFile = parseFixture(stringifyFixture(twoAtTen));
  const { result } = renderHookWithFixtures(() => useRecoilValue(priceQuery), fromFile);
  expect(result.current).toBe(10);
});

describe('a test that leaves its stage open', () => {
  afterAll(() => expect(cleanUp).toHaveBeenCalledTimes(1));

  it('has it disposed afterwards', () => {
    renderHookWithFixtures(() => useRecoilValue(watchedState));
    expect(cleanUp).not.toHaveBeenCalled();
  });
});
