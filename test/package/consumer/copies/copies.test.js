import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { describe, it } from 'node:test';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';

const require = createRequire(import.meta.url);
const importPackage = async (name) => ({
  ...(await import(name)),
  ...(await import(`${name}/fixtures`)),
});
const requirePackage = (name) => ({ ...require(name), ...require(`${name}/fixtures`) });

const copies = {
  'import recoil-stage': await importPackage('recoil-stage'),
  'require recoil-stage': requirePackage('recoil-stage'),
  'import recoil': await importPackage('recoil'),
  'require recoil': requirePackage('recoil'),
};

let keys = 0;
const createKey = () => `node${keys++}`;

function testTogether(one, other) {
  const Value = ({ node }) => other.useRecoilValue(node);

  it('share one React context', () => {
    const count = other.atom({ key: createKey(), default: 0 });
    const props = { initializeState: ({ set }) => set(count, 5) };
    assert.equal(
      renderToString(createElement(one.RecoilRoot, props, createElement(Value, { node: count }))),
      '5',
    );
  });

  it('keep their own definitions of a key', (t) => {
    const logged = t.mock.method(console, 'error', () => {});
    const name = createKey();
    const first = one.atom({ key: name, default: 'first' });
    const second = other.atom({ key: name, default: 'second' });
    const { getLoadable } = one.snapshot_UNSTABLE();
    assert.deepEqual(
      [getLoadable(first).contents, getLoadable(second).contents],
      ['first', 'second'],
    );
    assert.equal(logged.mock.callCount(), 0);
  });

  it("know each other's nodes, loadables and DefaultValue", () => {
    const count = one.atom({ key: createKey(), default: one.RecoilLoadable.of(1) });
    const double = other.selector({
      key: createKey(),
      get: ({ get }) => one.RecoilLoadable.of(get(count) * 2),
      set: ({ set }, value) => set(count, value instanceof other.DefaultValue ? value : value / 2),
    });
    assert.ok(other.isRecoilValue(count));
    assert.ok(other.RecoilLoadable.isLoadable(one.RecoilLoadable.of(1)));

    const changed = one.snapshot_UNSTABLE(({ set }) => set(double, 10));
    const reset = changed.map(({ set }) => set(double, new one.DefaultValue()));
    assert.deepEqual(changed.getLoadable(other.waitForAll([count, double])).contents, [5, 10]);
    assert.equal(reset.getLoadable(double).contents, 2);
  });

  it("take each other's fixtures, mock values and stages", () => {
    const price = other.selectorFamily({
      key: createKey(),
      get: () => () => assert.fail('It ran.'),
    });
    const fixture = other.defineFixture({
      state: [other.each(price, (id) => id * 10), [price(0), other.failed('Sold out')]],
    });
    const stage = one.createStage(fixture);
    assert.throws(() => stage.get(price(0)), /Sold out/);
    const page = createElement(
      other.FixtureRoot,
      { stage },
      createElement(Value, { node: price(3) }),
    );
    assert.match(renderToString(page), /\b30\b/);
    stage.dispose();
  });
}

for (const [first, one] of Object.entries(copies)) {
  for (const [second, other] of Object.entries(copies)) {
    if (first !== second) describe(`${first} and ${second}`, () => testTogether(one, other));
  }
}
