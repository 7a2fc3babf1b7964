import { act, fireEvent, render, screen } from '@testing-library/react';
import { StrictMode, Suspense } from 'react';
import { RecoilRoot, useRecoilState } from 'recoil';

/** Shows a node's value in a text field, labelled with its key, that writes back. */
export function Field({ node, label = node.key }) {
  const [value, setValue] = useRecoilState(node);
  return <input aria-label={label} value={value} onChange={(e) => setValue(e.target.value)} />;
}

export const open = (ui) =>
  act(async () =>
    render(
      <StrictMode>
        <RecoilRoot>
          <Suspense fallback="Loading">{ui}</Suspense>
        </RecoilRoot>
      </StrictMode>,
    ),
  );

export const getFieldValue = (label) => screen.getByLabelText(label).value;

export const type = (label, value) =>
  act(async () => fireEvent.change(screen.getByLabelText(label), { target: { value } }));
