import { atom, selector } from 'recoil';

export const doors = ['front', 'back'].map((door) => atom({ key: `${door}Door`, default: false }));
for (const [floor] of [['ground'], ['top']]) atom({ key: `${floor}Floor`, default: '' });

export const cages = Array.from({ length: 3 }, (_, id) => atom({ key: `cage-${id}`, default: 0 }));
export const randomState = atom({ key: String(Math.random()), default: 0 });

export const listState = atom({ key: 'weakList', default: [] });
export const nothingState = atom({ key: 'weakNull', default: null });
export const rawQuery = selector({ key: 'weakAny', get: async () => (await fetch('/')).json() });
