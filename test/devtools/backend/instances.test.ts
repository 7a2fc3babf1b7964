import { createStage, parseFixture, stringifyFixture } from 'recoil-stage/fixtures';
import * as library from 'recoil-stage/fixtures';
import { describe, expect, it, vi } from 'vitest';
import { editAtom, list as listOf, number, text } from './editing';
import { channel, mountStory, createAtom, reloadPage, watchStory } from './panel';

class Address {
  constructor(public city: string) {}
}

class Person {
  born = new Date(0);
  onCall = () => 'ringing';

  constructor(
    public id: number,
    public name: string,
    public home = new Address('Oslo'),
  ) {}

  get initial() {
    return this.name[0];
  }

  greet() {
    return `${this.name} of ${this.home.city}`;
  }
}

const createTextInput = (value) => ({ type: 'text', text: value });
const createPeople = () => [new Person(1, 'Ada'), new Person(2, 'Grace')];
const getGreetings = (list) => list.map((person) => person.greet());

describe('an instance', () => {
  it('opens as a tree of its own fields, which can be neither renamed nor removed', async () => {
    const fields = [
      { name: 'name', shape: text },
      { name: 'initial', shape: text },
      { name: 'age', shape: number, optional: true },
    ];
    const { row, outline } = await editAtom(new Person(1, 'Ada'), { kind: 'instance', fields });
    expect(row().contents).toEqual({ kind: 'object', size: 5, canAdd: false });
    const { lines } = await outline();
    expect(lines.map(({ label }) => label).sort()).toEqual([
      'age',
      'born',
      'home',
      'id',
      'name',
      'onCall',
    ]);
    const loose = lines.filter(({ keyEditor, isRequired }) => keyEditor || !isRequired);
    expect(loose.map(({ label }) => label)).toEqual(['age']);
  });

  it('is copied by an edit, with its class and all its other fields', async () => {
    const ada = new Person(1, 'Ada');
    const { edit, value, find } = await editAtom(ada);
    await edit(['home', 'city'], createTextInput('Rome'));
    expect([value().greet(), value().initial, ada.greet()]).toEqual([
      'Ada of Rome',
      'A',
      'Ada of Oslo',
    ]);
    expect(value().home).toBeInstanceOf(Address);
    expect(value().born).toBe(ada.born);
    expect((await find('rome')).match.path).toEqual(['home', 'city']);
  });

  it('is a line of a table, whose duplicate gets an id of its own', async () => {
    const { outline, operate, value } = await editAtom(createPeople());
    expect((await outline()).tables[0].columns.map(({ name }) => name)).toContain('name');
    await operate([0], 'duplicate');
    expect(value().map((person) => person.id + person.initial)).toEqual(['1A', '3A', '2G']);
  });

  it('is generated as another of its class', async () => {
    const fields = Object.entries({ id: number, name: text, initial: text }).map(
      ([name, shape]) => ({ name, shape }),
    );
    const { operate, value } = await editAtom(createPeople(), listOf({ kind: 'instance', fields }));
    await operate([], 'generate', { size: 'some' });
    expect(new Set(value().map(({ id }) => id)).size).toBe(value().length);
    for (const person of value()) {
      expect(['Ada', 'Grace']).not.toContain(person.name);
      expect([person.initial, person.greet()]).toEqual([person.name[0], `${person.name} of Oslo`]);
    }
  });

  class Secret {
    #cents = 5;
    label = 'a';
    cents() {
      return this.#cents;
    }
  }
  const hidden = new WeakMap();
  const setHiddenState = (owner, store, value) => store.set(owner, value);
  class Compiled {
    label = 'a';
    constructor() {
      setHiddenState(this, hidden, 5);
    }
    get cents() {
      return hidden.get(this).valueOf();
    }
  }
  class Arrow {
    label = 'a';
    shout = () => this.label;
  }
  class Bound {
    label = 'a';
    constructor() {
      this.shout = this.shout.bind(this);
    }
    shout() {}
  }

  it.each([
    ['private fields', new Secret()],
    ['inherited private fields', new (class extends Secret {})()],
    ['compiled private fields', new Compiled()],
    ['an arrow function that reads it', new Arrow()],
    ['a bound method', new Bound()],
    ['a built-in base', Object.assign(new (class extends Date {})(), { label: 'a' })],
  ])('stays closed with %s, as a copy would not work', async (_, instance) => {
    const { row, edit } = await editAtom(instance);
    expect(row().contents).toBeUndefined();
    await expect(edit(['label'], createTextInput('b'))).rejects.toThrow('no longer in the value');
  });
});

describe('an edited instance', () => {
  const editAt = (panel, node, path, value) =>
    panel.run({ type: 'edit', id: node.key, path, input: createTextInput(value) });

  it('survives one reload after another', async () => {
    const node = createAtom(createPeople());
    let mounted = await watchStory({ reads: [node] });
    for (const [path, value] of [
      [[1, 'name'], 'Hedy'],
      [[0, 'home', 'city'], 'Rome'],
    ]) {
      await editAt(mounted.panel, node, path, value);
      await vi.advanceTimersByTimeAsync(400);
      mounted.unmount();
      reloadPage();
      mounted = await watchStory({ reads: [node] });
    }
    const list = mounted.stage.get(node);
    expect(getGreetings(list)).toEqual(['Ada of Rome', 'Hedy of Oslo']);
    expect(list[1].onCall()).toBe('ringing');
  });

  it('survives as the whole value', async () => {
    const node = createAtom(null);
    const fixtures = [node, new Person(1, 'Ada')];
    const { panel, unmount } = await watchStory({ fixtures, reads: [node] });
    await editAt(panel, node, ['name'], 'Hedy');
    await vi.advanceTimersByTimeAsync(400);
    unmount();
    reloadPage();
    expect((await mountStory({ fixtures })).stage.get(node).greet()).toBe('Hedy of Oslo');
  });

  it.each(['edits', 'state'])('is in a file and in code of the %s', async (scope) => {
    const node = createAtom(createPeople());
    const { panel } = await watchStory({ reads: [node] });
    await editAt(panel, node, [1, 'name'], 'Hedy');
    const exportState = async (format) =>
      (await panel.run({ type: 'export', format, scope, name: 'Now' })).text;
    const [file, code] = [await exportState('file'), await exportState('source')];
    expect(code).toContain('overlay.instance([0], {');
    const body = code
      .replace(/^import (\{.*\}) from .*/, 'const $1 = library;')
      .replace(/export const \w+ =/, 'return');
    const fromCode = new Function('library', body)(library);
    expect(stringifyFixture(fromCode)).toBe(file);
    const stage = createStage(parseFixture(file));
    expect(getGreetings(stage.get(node))).toEqual(['Ada of Oslo', 'Hedy of Oslo']);
  });

  it.each([[[1]], [[1, 0]], [[0, 1, 0]]])('keeps the order %j in a file', async (order) => {
    const start = createPeople();
    const node = createAtom(start);
    const { stage, panel } = await watchStory({ reads: [node] });
    const moved = order.map((index) => start[index]);
    stage.set(node, moved);
    const file = await panel.run({ type: 'export', format: 'file', scope: 'state', name: 'Now' });
    expect(getGreetings(createStage(parseFixture(file.text)).get(node))).toEqual(
      getGreetings(moved),
    );
  });

  it('is named as left out of a link where no base value has its class', async () => {
    const node = createAtom(null);
    const { stage, panel } = await watchStory({ reads: [node] });
    channel.emit('storyRendered', 'story');
    stage.set(node, new Address('Oslo'));
    await editAt(panel, node, ['city'], 'Rome');
    expect((await panel.run({ type: 'link' })).omitted).toMatchObject([{ name: node.key }]);
  });

  it('does not stall a link or an export when it leads into a tangle of others', async () => {
    const node = createAtom(new Address('Oslo'));
    const { stage, panel } = await watchStory({ reads: [node] });
    channel.emit('storyRendered', 'story');
    let nestedInstances = new Address('Rome');
    for (let level = 0; level < 60; level++)
      nestedInstances = Object.freeze(new Address([nestedInstances, nestedInstances]));
    stage.set(node, nestedInstances);
    const file = await panel.run({ type: 'export', format: 'file', scope: 'state', name: 'Now' });
    expect(file.omitted).toMatchObject([{ name: node.key }]);
    expect((await panel.run({ type: 'link' })).omitted).toMatchObject([{ name: node.key }]);
  });
});
