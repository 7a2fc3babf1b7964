import { atom } from 'recoil';

interface Growing<T> {
  value: T;
  wider: Growing<T[]>;
  deeper: Growing<{ inner: T }>;
}
type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;

const endlessKey = (key: string): string => endlessKey(`${key}!`);

export const growingState = atom<Growing<string>>({ key: 'growing' });
export const pinState = atom<`${Digit}${Digit}${Digit}${Digit}`>({ key: 'pin' });
export const endlessState = atom({ key: endlessKey(''), default: 0 });
