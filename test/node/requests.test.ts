import { expect, it } from 'vitest';
import { extractTypes } from '../../src/node/type-extraction';
import { printSchema } from './print-schema';
import { compilers, createMinimalFiles, openProject } from './projects';

const HEADER = `import axios, { type AxiosResponse } from 'axios';
  import useSWR from 'swr';
  import { useState } from 'react';
  interface User { name: string }
  declare const id: string, base: string;
  declare function useApi<T>(path: string, options?: object): { data?: T };
  declare function __request<T>(config: object, options: object): Promise<T>;
  declare function useQuery<T>(options: object): { data?: T };
  const api = axios.create();
  const USERS = '/api/users';
  function useResource<T>(path: string) { return null as T; }
  function getJson<T = any>(path: string): Promise<T> { return null!; }
  function getSetting<T>(name: string): T { return null!; }`;

/** Each source line, and the request that it yields. */
const CASES: [string, string?][] = [
  ['axios.get<User[]>(USERS);', 'GET */api/users array<User>'],
  [
    'api.put<User>(`${USERS}/${id}/roles/${id}?a=${id}`, {});',
    'PUT */api/users/:userId/roles/:id User',
  ],
  ["api.post<string, AxiosResponse<User>>('/in');", 'POST */in User'],
  ["api.get<Blob>('/download');"],
  ["api.get<User>('me');", 'GET */me User'],
  ["axios<User>({ url: '/login', method: 'post' });", 'POST */login User'],
  ["const r: AxiosResponse<User> = await api.patch('/users/' + id);", 'PATCH */users/:id User'],
  [
    "async function f(): Promise<User> { const { data } = await api.get('/a/b'); return data; }",
    'GET */a/b User',
  ],
  ["async function f(): Promise<number> { return (await api.get('/a/b')).data.count; }"],
  ['useSWR<User>(id ? `${base}/api/users/${id}` : null);', 'GET */api/users/:id User'],
  ["useSWR<User>(['/api/me', id]);", 'GET */api/me User'],
  ["useApi<User>('/me', { method: 'DELETE' });", 'DELETE */me User'],
  ["getJson<User[]>('customers');", 'GET */customers array<User>'],
  ["getSetting<User>('customer');"],
  ["useResource<User>('/owner');", 'GET */owner User'],
  ["const user: User = await getJson('/admin');", 'GET */admin User'],
  ["const user: User = await (await fetch('/api/me')).json();", 'GET /api/me User'],
  [
    "const res = await fetch('https://x.test/v1/me', { method: 'POST' }); if (res.ok) (await res.json()) as User;",
    'POST https://x.test/v1/me User',
  ],
  ['fetch(`${base}/me`).then((r) => r.json()).then((user: User) => user);', 'GET */me User'],
  [
    "function f(): Promise<User[]> { return fetch('/all').then((r) => r.json()); }",
    'GET /all array<User>',
  ],
  [
    "function f(): Promise<User[]> { return fetch('/all').then((r) => r.json()).then((d) => d.items); }",
  ],
  ["const response: Response = await fetch('/untyped'); await response.json();"],
  [
    "function f(): Promise<User> { return __request({}, { method: 'PUT', url: '/users/{name}' }); }",
    'PUT */users/:name User',
  ],
  [
    `class Client { baseUrl = base; http = window; process(response: Response): Promise<User> { return null!; } ` +
      `save(): Promise<User> { let url_ = this.baseUrl + '/api/{orgId}/user?'; url_ = url_.replace('{orgId}', id); ` +
      `let options_: RequestInit = { method: 'POST' }; return this.http.fetch(url_, options_).then((r: Response) => { return this.process(r); }); } }`,
    'POST */api/:orgId/user User',
  ],
  [
    "const [, setUser] = useState<User | null>(null); fetch('/one').then((r) => r.json()).then(setUser);",
    'GET /one User',
  ],
  [
    "const [, setAll] = useState<User[]>([]); setAll((await api.get('/all')).data);",
    'GET */all array<User>',
  ],
  ["const [, setAll] = useState<User[]>([]); setAll((await api.get('/all')).data.items);"],
  [
    "useQuery<User>({ queryKey: ['me'], queryFn: () => fetch('/me').then((r) => r.json()) });",
    'GET /me User',
  ],
  ['axios.get<User>(base);'],
  ["axios.get<unknown>('/unknown');"],
  ["useState<string>('/home');"],
  ["new Map<string, User>().get('/key');"],
];

it.each(Object.keys(compilers))('finds typed requests with TypeScript %s', async (compiler) => {
  const lines = CASES.map(([source], index) => `async function case${index}() { ${source} }`);
  const options = { lib: ['es2020', 'dom'], module: 'esnext', moduleResolution: 'bundler' };
  const project = openProject(compiler as never, {
    ...createMinimalFiles('', options),
    'src/api.ts': `${lines.join('\n')}\n${HEADER}`,
  });
  for (const name of ['axios', 'swr']) project.link(name, `node_modules/${name}`);
  const { types } = await extractTypes({ root: project.directory });

  const printRequests = (line) =>
    types.requests
      .filter((request) => request.line === line)
      .map(
        ({ method, origin = '', path, shape }) =>
          `${method} ${origin}${path} ${printSchema(shape, types.shapes, true)}`,
      );
  expect(CASES.map(([source], index) => [source, ...printRequests(index + 1)])).toEqual(CASES);
  for (const { path } of types.requests)
    expect(() => new URLPattern({ pathname: path })).not.toThrow();
});
