import { findChromium } from './chromium.js';
import { findFirefox } from './firefox.js';
import { runAndCaptureOutput, exitWithError } from './run.js';
import { buildPackage, installDependencies } from './setup.js';

const REPEATED_LINE_COUNT = 12;

/** Everything that the tests need on a fresh clone: the installs, the browsers and the build. */
export function prepareTests() {
  installDependencies();
  installDependencies('test/react18');
  installDependencies('test/compilers');
  try {
    process.env.CHROME_PATH = findChromium();
    process.env.FIREFOX_PATH = findFirefox();
  } catch (error) {
    console.error(error.message);
    process.exit(1);
  }
  buildPackage({ types: true });
}

/** The steps named on the command line, or all of them. */
export function selectSteps(steps) {
  const names = process.argv.slice(2);
  const unknown = names.find((name) => !Object.hasOwn(steps, name));
  if (unknown)
    exitWithError(`There is no step "${unknown}". Choose from ${Object.keys(steps).join(', ')}.`);
  return Object.entries(steps).filter(([name]) => names.length === 0 || names.includes(name));
}

/** Runs every step, also after one has failed, so that one run shows all that is wrong. */
export async function runSteps(steps) {
  const results = [];
  for (const [name, command] of steps) {
    console.log(`\n== ${name}: ${command}`);
    const start = performance.now();
    const result = await runAndCaptureOutput(command);
    results.push({ name, ...result, seconds: Math.round((performance.now() - start) / 1000) });
  }

  // The end of a step's output names its failed tests, and would be buried under later steps.
  for (const { name, output } of results.slice(0, -1).filter(({ passed }) => !passed)) {
    const lines = output.trimEnd().split('\n').slice(-REPEATED_LINE_COUNT);
    console.log(`\n== ${name} ended with:\n${lines.join('\n')}`);
  }
  console.log();
  for (const { name, passed, seconds } of results) {
    console.log(`${passed ? 'passed' : 'FAILED'}  ${name.padEnd(10)} ${seconds} s`);
  }
  process.exitCode = results.every(({ passed }) => passed) ? 0 : 1;
}
