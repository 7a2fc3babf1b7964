import { useEffect, useState } from 'react';
import { atom, useRecoilState, useRecoilValue } from 'recoil-stage';

class Money {
  #cents = 500;
  currency = 'EUR';
  format() {
    return `${this.#cents / 100} ${this.currency}`;
  }
}

function createCyclicValue() {
  const team = { title: 'old', members: [] as { team: unknown }[] };
  team.members.push({ team });
  return team;
}

/** Thirty people who all know each other: written out as a tree, it would never end. */
function createSharedGraph() {
  type Person = { knows: Person[] };
  const people = Array.from({ length: 30 }, (): Person => ({ knows: [] }));
  for (const person of people) person.knows = [...people];
  return { title: 'old', people };
}

const element = document.createElement('canvas');

/** A value with a `title` to edit, and a component that shows whether the rest is unchanged. */
function createUnusualValue<T extends { title: string }>(
  kind: string,
  initial: T,
  isIntact: (value: T) => boolean,
) {
  const state = atom({ key: `awkward-${kind}`, default: initial });
  function AwkwardValue() {
    const value = useRecoilValue(state);
    return (
      <p data-testid={kind}>
        {value.title}, {isIntact(value) ? 'intact' : 'damaged'}
      </p>
    );
  }
  return <AwkwardValue key={kind} />;
}

const awkwardValues = [
  createUnusualValue('cyclic', createCyclicValue(), (value) => value.members[0].team === value),
  createUnusualValue(
    'tangled',
    createSharedGraph(),
    ({ people }) => people[0].knows[29].knows[0] === people[0],
  ),
  createUnusualValue('element', { title: 'old', element }, (value) => value.element === element),
  createUnusualValue(
    'instance',
    { title: 'old', price: new Money() },
    (it) => it.price.format() === '5 EUR',
  ),
  createUnusualValue(
    'getter',
    {
      title: 'old',
      get total() {
        throw new Error('The getter ran');
      },
    },
    (value) => Object.getOwnPropertyDescriptor(value, 'total')?.get !== undefined,
  ),
  createUnusualValue(
    'rows',
    {
      title: 'old',
      rows: Array.from({ length: 50_000 }, (_, id) => ({ id, note: 'x'.repeat(90) })),
    },
    ({ rows }) => rows.length === 50_000 && rows.at(-1)?.id === 49_999,
  ),
  createUnusualValue(
    'text',
    { title: 'old', text: 'x'.repeat(5e6) },
    ({ text }) => text.length === 5e6,
  ),
];

const MARKUP = '<img src=x onerror="top.injected=1"></script>${top.injected=1}`\'*/';
const markupState = atom({ key: `<b id="injected">${MARKUP}`, default: { [MARKUP]: MARKUP } });
const noteState = atom({ key: 'note', default: '' });
const tickState = atom({ key: 'tick', default: 0 });

function Note() {
  const [note, setNote] = useRecoilState(noteState);
  const [clicks, setClicks] = useState(0);
  const click = () => {
    setClicks(clicks + 1);
    setNote(`click ${clicks + 1}`);
  };
  return (
    <>
      <p data-testid="note">{note}</p>
      <button onClick={click}>Write</button>
    </>
  );
}

function Marked() {
  return <p>{Object.keys(useRecoilValue(markupState))}</p>;
}

function Ticker() {
  const [tick, setTick] = useRecoilState(tickState);
  useEffect(() => {
    const timer = setInterval(() => setTick((count) => count + 1), 1000 / 60);
    return () => clearInterval(timer);
  }, [setTick]);
  return <p data-testid="tick">{tick}</p>;
}

export default { title: 'Tests/Hard cases', tags: ['!autodocs'] };

export const Awkward = {
  render: () => awkwardValues,
};
export const Markup = { render: () => [<Marked key="marked" />, <Note key="note" />] };
export const Ticking = { render: () => [<Ticker key="ticker" />, <Note key="note" />] };
export const Plain = { render: () => <Note /> };
