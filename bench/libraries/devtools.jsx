import { installDevtools } from 'recoil-stage/devtools';

export * from './stage.jsx';

// The Node host exposes only a few of jsdom's globals.
for (const name of ['XMLHttpRequest', 'Element']) globalThis[name] ??= window[name];
globalThis.requestAnimationFrame ??= (callback) => setTimeout(callback, 16);
globalThis.cancelAnimationFrame ??= clearTimeout;
installDevtools();
