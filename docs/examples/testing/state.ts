import { atom, selector, selectorFamily } from 'recoil-stage';

export interface Todo {
  id: number;
  text: string;
  done: boolean;
}

async function getJson<T>(path: string): Promise<T> {
  const response = await fetch(`/api/${path}`);
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  return response.json();
}

export const userState = atom<{ name: string } | null>({ key: 'userState', default: null });

export const filterState = atom<'all' | 'open'>({ key: 'filterState', default: 'all' });

export const themeState = atom<string>({
  key: 'themeState',
  default: 'light',
  effects: [
    ({ setSelf, onSet }) => {
      setSelf(localStorage.getItem('theme') ?? 'light');
      onSet((theme) => localStorage.setItem('theme', theme));
    },
  ],
});

export const scoresQuery = selector({ key: 'scoresQuery', get: () => getJson<number[]>('scores') });

export const averageScore = selector({
  key: 'averageScore',
  get: ({ get }) => {
    const scores = get(scoresQuery);
    return scores.reduce((sum, score) => sum + score, 0) / scores.length;
  },
});

export const todosQuery = selector({
  key: 'todosQuery',
  get: async () => getJson<Todo[]>('todos'),
});

export const commentsQuery = selectorFamily({
  key: 'commentsQuery',
  get: (todoId: number) => async () => getJson<string[]>(`todos/${todoId}/comments`),
});

export const visibleTodos = selector({
  key: 'visibleTodos',
  get: ({ get }) => get(todosQuery).filter(({ done }) => !done || get(filterState) === 'all'),
});
