import { atom, selector, useRecoilValue, type AtomOptions } from 'recoil';

export function stored<T>({ key, ...rest }: AtomOptions<T>) {
  return atom<T>({ ...rest, key: `stored/${key}` });
}

export const storedList = <T>(name: string) => stored<T[]>({ key: `${name}List`, default: [] });

export function form<T>(name: string, suffix = 'draft') {
  const draft = atom<Partial<T>>({ key: `${name}/${suffix}`, default: {} });
  return { draft, dirty: atom({ key: `${name}/dirty`, default: false }) };
}

export function resource<T>(name: string, load: () => Promise<T>) {
  const query = selector({ key: `${name}/query`, get: load });
  const history = atom<{ values: T[] }>({ key: `${name}/history`, default: { values: [] } });
  return function useResource() {
    return [useRecoilValue(query), useRecoilValue(history)];
  };
}

export const within =
  (area: string) =>
  <T>(name: string, start: T) =>
    atom({ key: `${area}.${name}`, default: start });

export class Counter {
  readonly count;

  constructor(private readonly name: string) {
    this.count = atom({ key: `${this.name}#count`, default: 0 });
  }
}

export const unused = (key: string) => atom({ key, default: 0 });
