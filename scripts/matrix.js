import { runCommand } from './run.js';
import { prepareTests } from './steps.js';

prepareTests();

const flags = process.argv.slice(2).map((flag) => JSON.stringify(flag));
process.exitCode = runCommand(`playwright test --config test/matrix ${flags.join(' ')}`) ? 0 : 1;
