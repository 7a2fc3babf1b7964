import { runCommand } from './run.js';
import { buildPackage, installDependencies } from './setup.js';

installDependencies();
buildPackage({ types: false });

const flags = process.argv.slice(2).join(' ');
process.exitCode = runCommand(`storybook dev --port 6006 --disable-telemetry ${flags}`) ? 0 : 1;
