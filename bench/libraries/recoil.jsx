// Recoil and recoil-stage both run this file; the bundler decides which one `recoil` is.
import * as Recoil from 'recoil';

let keys = 0;
const createKey = () => `node${keys++}`;

export const atom = (initial) => Recoil.atom({ key: createKey(), default: initial });
export const createFamily = (getDefault) =>
  Recoil.atomFamily({ key: createKey(), default: getDefault });
export const selector = (compute) =>
  Recoil.selector({ key: createKey(), get: ({ get }) => compute(get) });
export const selectorFamily = (compute) =>
  Recoil.selectorFamily({
    key: createKey(),
    get:
      (id) =>
      ({ get }) =>
        compute(get, id),
  });
export const combineForSuspense = Recoil.waitForAll;
export const combineForLoadable = Recoil.waitForAll;

export const createStoredFamily = (storage) =>
  Recoil.atomFamily({
    key: createKey(),
    default: undefined,
    effects: (id) => [
      ({ setSelf, onSet }) => {
        setSelf(storage.get(id));
        onSet((value) => storage.set(id, value));
      },
    ],
  });

export const useValue = Recoil.useRecoilValue;
export const useSettledValue = (node) => Recoil.useRecoilValueLoadable(node).valueMaybe();
export const useSet = Recoil.useSetRecoilState;

export const useSetAll = (nodes) =>
  Recoil.useRecoilCallback(
    ({ set }) =>
      (value) => {
        for (const node of nodes) set(node, value);
      },
    [nodes],
  );

export const useRead = () =>
  Recoil.useRecoilCallback(
    ({ snapshot }) =>
      (node) =>
        snapshot.getLoadable(node).getValue(),
    [],
  );

export function Root({ initialValues, children }) {
  const initializeState =
    initialValues &&
    (({ set }) => {
      for (const [node, value] of initialValues) set(node, value);
    });
  return <Recoil.RecoilRoot initializeState={initializeState}>{children}</Recoil.RecoilRoot>;
}
