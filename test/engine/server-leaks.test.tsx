// @vitest-environment node
import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import { Suspense } from 'react';
import { renderToPipeableStream } from 'react-dom/server';
import { RecoilRoot, useRecoilSnapshot, useRecoilValue } from 'recoil-stage';
import { expect, it } from 'vitest';
import { createAtom, createSelector, createValueTracker } from './support';

it('a server request leaves no values behind, even of selectors over primitives', async () => {
  const values = createValueTracker();
  const [id, session] = [createAtom(0), createAtom(null)];
  const user = createSelector(async ({ get }) => values.make({ id: get(id) }));
  const name = createSelector(({ get }) => values.make({ text: `user ${get(user).id}` }));

  function Page() {
    useRecoilSnapshot();
    return useRecoilValue(name).text;
  }

  function request(number) {
    const initializeState = ({ set }) => {
      set(id, number);
      set(session, values.make());
    };
    const { pipe } = renderToPipeableStream(
      <RecoilRoot initializeState={initializeState}>
        <Suspense>
          <Page />
        </Suspense>
      </RecoilRoot>,
    );
    return text(pipe(new PassThrough()));
  }

  expect(await Promise.all([1, 2].map(request))).toEqual([
    expect.stringContaining('user 1'),
    expect.stringContaining('user 2'),
  ]);
  // React's server renderer keeps the context values of its latest render.
  await text(renderToPipeableStream(<RecoilRoot>done</RecoilRoot>).pipe(new PassThrough()));
  expect(await values.survivors()).toBe(0);
});
