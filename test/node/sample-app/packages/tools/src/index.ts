import { atom } from 'recoil';

export function remembered<T>(name: string, start: T) {
  return atom<T>({ key: `remembered:${name}`, default: start });
}
