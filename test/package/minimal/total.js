// Usage: node total.js <name of the package> <import or require>
import { createRequire } from 'node:module';

const [name, how] = process.argv.slice(2);
const load = how === 'require' ? createRequire(import.meta.url) : (entry) => import(entry);
const { selector } = await load(name);
const { createStage, defineFixture } = await load(`${name}/fixtures`);

const pricesQuery = selector({
  key: 'pricesQuery',
  get: () => Promise.reject(new Error('Offline')),
});
const totalState = selector({
  key: 'totalState',
  get: ({ get }) => get(pricesQuery).reduce((sum, price) => sum + price),
});

const stage = createStage(defineFixture({ state: [[pricesQuery, [10, 20]]] }));
console.log(stage.get(totalState));
stage.dispose();
