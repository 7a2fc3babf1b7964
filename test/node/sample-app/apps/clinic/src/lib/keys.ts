export enum Key {
  Ward = 'ward',
}

export const PREFIX = 'clinic';
export const KEYS = { rota: 'rota' };
export const keyFor = (...parts: string[]) => parts.join('.');
