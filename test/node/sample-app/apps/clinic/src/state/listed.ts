import { atom, selector, type RecoilState } from 'recoil';
import { Species, type Size } from '@/model';

export const annotatedState: RecoilState<Size[]> = atom({ key: 'annotated', default: [] });
export const sizeQuery = selector<Promise<Size>>({ key: 'promised', get: async () => 'small' });

const limits = { beds: 4, vets: 2 };

export const shown = Object.values(Species).map((key) => atom({ key, default: true }));
export const used = Object.keys(limits).map((key) => atom({ key, default: 0 }));
for (const [name, most] of Object.entries(limits)) atom({ key: `${name}<${most}`, default: true });
