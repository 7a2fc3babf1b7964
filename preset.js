// Storybook 8.6 and 9.1 look here, not in `exports`, when the addon is given as a directory.
// The build writes the first file. Without a build, its name is the error message.
import './dist/if-missing--reinstall-from-the-tarball-or-without-ignore-scripts.js';

export * from './dist/preset.js';
