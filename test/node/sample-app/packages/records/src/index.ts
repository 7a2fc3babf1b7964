import { atom } from 'recoil';
import type { Vaccine } from '~records/vaccine';

export type { Vaccine };

export const vaccinesState = atom<Vaccine[]>({ key: 'records/vaccines', default: [] });
