export * from './channel';
export type * from './commands';
export type * from './editing';
export * from './installed-recoil';
export * from './timeline';
export type * from './reports';
export * from './rows';
export * from './save-fixture';
