import { atom, atomFamily, useRecoilValue } from 'recoil-stage';

const typedState = atom({ key: 'typed', default: '' });
const cellState = atomFamily({ key: 'cell', default: (id) => id });
const rowsState = atom({
  key: 'rows',
  default: Array.from({ length: 10_000 }, (_, id) => {
    return { id, text: '', amount: id * 3, paid: id % 2 === 0, due: '2030-01-31' };
  }),
});

const separateAtoms = [];

/** Returns an atom that belongs to no family, so that the panel lists it by itself. */
function getSeparateAtom(id) {
  return (separateAtoms[id] ??= atom({ key: `atom${id}`, default: { id, title: `Item ${id}` } }));
}

function Cell({ id, getNode }) {
  useRecoilValue(getNode(id));
  return <i>{id} </i>;
}

function Typed() {
  return <p id="by-panel">{useRecoilValue(typedState)}</p>;
}

/** Every node is read by a mounted component. */
function Sheet({ text, nodes, getNode = cellState }) {
  return (
    <>
      <p id="by-controls">{text}</p>
      <Typed />
      <div>
        {Array.from({ length: nodes - 1 }, (_, id) => (
          <Cell key={id} id={id} getNode={getNode} />
        ))}
      </div>
    </>
  );
}

function Table() {
  return <p id="by-cell">{useRecoilValue(rowsState)[2].text}</p>;
}

export default { title: 'Keystroke', args: { text: '' } };

export const Few = { render: ({ text }) => <Sheet text={text} nodes={10} /> };
export const Many = { render: ({ text }) => <Sheet text={text} nodes={10_000} /> };
export const Rows = { render: () => <Table /> };
export const Members = { render: () => <Sheet nodes={20_001} /> };
export const Atoms = { render: () => <Sheet nodes={20_001} getNode={getSeparateAtom} /> };
