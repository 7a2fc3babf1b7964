// To learn a module's shape, Jest loads a throw-away copy of it and of all that it requires.
jest.mock('./names/use-name.cjs');

const logged = jest.spyOn(console, 'error');
afterEach(() => expect(logged).not.toHaveBeenCalled());

const read = (node) => require('recoil').snapshot_UNSTABLE().getLoadable(node).contents;

it('keeps the live selectors when Jest automocks a module that uses them', () => {
  const { nameQuery } = require('./names/state.cjs');
  jest.spyOn(require('./names/api.cjs'), 'fetchName').mockReturnValue('from the spy');
  expect(jest.isMockFunction(require('./names/use-name.cjs').useName)).toBe(true);
  expect(read(nameQuery)).toBe('from the spy');
});

it('keeps its defaults when isolated modules define the same key', () => {
  const define = (value) => require('recoil').atom({ key: 'count', default: value });
  const count = define(1);
  jest.isolateModules(() => define(2));
  expect(read(count)).toBe(1);
});

it('reports no duplicate key after modules are reset', () => {
  require('./names/state.cjs');
  jest.resetModules();
  expect(read(require('./names/state.cjs').nameQuery)).toBe('from the real API');
});
