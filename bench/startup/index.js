import { installDependencies } from '../../scripts/setup.js';

installDependencies();
// Loaded late, because it needs what was just installed.
await import('./compare.js');
