import { defineFixture, delayed, each, request, response } from 'recoil-stage/fixtures';

export interface Thread {
  id: number;
  title: string;
}

// #region fixture
export const threadsRequest = request<Thread[]>('GET /api/threads');

export const forum = defineFixture({
  state: [
    [threadsRequest, delayed(50, [{ id: 1, title: 'Welcome' }])],
    [request('POST /api/login'), response({ status: 401, body: { detail: 'Wrong password' } })],
    each(request('GET /api/users/:id'), ({ params }) => ({ id: params.id })),
    [request('POST /graphql', { operationName: 'GetUser' }), { data: { user: null } }],
  ],
});
// #endregion
