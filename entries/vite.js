// The build writes the first file. Without a build, its name is the error message.
import '../dist/if-missing--reinstall-from-the-tarball-or-without-ignore-scripts.js';

export * from '../dist/vite.js';
export { default } from '../dist/vite.js';
