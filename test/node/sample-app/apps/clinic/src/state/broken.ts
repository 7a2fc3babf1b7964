import type { Lab } from 'no-such-package';
import { atom } from 'recoil';

export const labState = atom<Lab>({ key: 'lab' });
export const orderState = atom<{ id: number; labs: Lab[] }>({ key: 'order' });
export const wrongState = atom<number>({ key: 'wrong', default: 'text' });
