import { installDependencies } from '../scripts/setup.js';

installDependencies();
installDependencies('test/react18');
// Loaded late, because it needs what was just installed.
await import('./compare.js');
