import { buildPackage, installDependencies } from '../../scripts/setup.js';

installDependencies();
installDependencies('test/compilers');
buildPackage({ types: true });
await import('./compare.js');
