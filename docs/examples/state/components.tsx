import { Suspense } from 'react';
import {
  RecoilRoot,
  useRecoilCallback,
  useRecoilState,
  useRecoilTransaction_UNSTABLE,
  useRecoilValue,
} from 'recoil-stage';
import { cartState, quantityState, totalQuery } from './cart';

// #region root
export function App({ productIds }: { productIds: number[] }) {
  return (
    <RecoilRoot initializeState={({ set }) => set(cartState, productIds)}>
      <Cart />
      <Suspense fallback="Adding up…">
        <Total />
      </Suspense>
    </RecoilRoot>
  );
}
// #endregion

// #region hooks
function Total() {
  return <p>Total: ${useRecoilValue(totalQuery)}</p>;
}

function Quantity({ id }: { id: number }) {
  const [quantity, setQuantity] = useRecoilState(quantityState(id));
  return <button onClick={() => setQuantity((n) => n + 1)}>Quantity: {quantity}</button>;
}
// #endregion

// #region callbacks
function useCheckOut() {
  return useRecoilCallback(
    ({ snapshot, reset }) =>
      async () => {
        const total = await snapshot.getPromise(totalQuery);
        await fetch('/api/orders', { method: 'POST', body: JSON.stringify({ total }) });
        reset(cartState);
      },
    [],
  );
}

function useRemove() {
  return useRecoilTransaction_UNSTABLE(
    ({ set, reset }) =>
      (id: number) => {
        set(cartState, (ids) => ids.filter((other) => other !== id));
        reset(quantityState(id));
      },
    [],
  );
}
// #endregion

function Cart() {
  const [checkOut, remove] = [useCheckOut(), useRemove()];
  return (
    <>
      {useRecoilValue(cartState).map((id) => (
        <p key={id}>
          <Quantity id={id} />
          <button onClick={() => remove(id)}>Remove</button>
        </p>
      ))}
      <button onClick={checkOut}>Check out</button>
    </>
  );
}
