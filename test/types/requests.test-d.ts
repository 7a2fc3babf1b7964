import {
  createStage,
  defineFixture,
  delayed,
  each,
  loading,
  request,
  response,
} from 'recoil-stage/fixtures';
import { it } from 'vitest';

const user = request<{ id: string }>('GET /api/users/:id');

it("checks a request's mock value against its body type", () => {
  defineFixture({
    state: [
      [user, { id: '1' }],
      [user, delayed(500, { id: '1' })],
      [user, loading()],
      [user, response({ status: 401, body: { detail: 'Wrong password' } })],
      [request('GET /api/other'), [1, 2]],
      each(user, ({ params }) => ({ id: params.id })),
      each(request('POST /api/echo'), ({ body, query }) => ({ body, query })),
    ],
  });
  createStage([user, { id: '1' }]).mock(user, { id: '2' });
  // @ts-expect-error the id is a string
  defineFixture({ state: [[user, { id: 1 }]] });
  // @ts-expect-error the id is a string
  createStage().mock(user, { id: 1 });
  // @ts-expect-error the id is a string
  createStage([[user, { id: 1 }]]);
  // @ts-expect-error the id is a string
  each(user, () => ({ id: 1 }));
});
