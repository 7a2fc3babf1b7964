import { buildPackage, installDependencies } from './setup.js';

installDependencies();
buildPackage({ types: false });

// Imported late, because it needs the dependencies and the build.
await import('../stories/server/start.ts');
