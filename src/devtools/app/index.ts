/** The State panel in a running app, with recording and the component picker. */
export type { DevServerConfig } from './dev-server';
export { startDevtools } from './start';
