import { atom, atomFamily, RecoilState, selector, useRecoilValue, waitForAll } from 'recoil';

export const count: RecoilState<number> = atom({ key: 'count', default: 0 });
export const label = selector({ key: 'label', get: async ({ get }) => get(count).toFixed() });
export const item = atomFamily<string, number>({ key: 'item', default: '' });

export const useBoth = (): [number, string] => useRecoilValue(waitForAll([count, label]));
// @ts-expect-error A string is no number.
export const useWrong = (): number => useRecoilValue(item(1));
