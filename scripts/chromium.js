import { createRequire } from 'node:module';
import {
  findOnPath,
  installDebianPackage,
  isExecutable,
  readExecutablePath,
} from './executables.js';
import { runCommand } from './run.js';

const EXECUTABLE_NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
];

function findInstalledChromium() {
  const found = findOnPath(...EXECUTABLE_NAMES);
  if (found) return found;
  // Required late, because this module is loaded before a fresh clone has its dependencies.
  const downloaded = createRequire(import.meta.url)('playwright').chromium.executablePath();
  return isExecutable(downloaded) ? downloaded : undefined;
}

function installChromium() {
  installDebianPackage('chromium');
  if (!findInstalledChromium()) runCommand('playwright install --no-shell chromium');
  return findInstalledChromium();
}

/** The path of the browser for tests: CHROME_PATH, else one on PATH, else one installed now. */
export function findChromium() {
  const found =
    readExecutablePath('CHROME_PATH', 'Chrome or Chromium') ||
    findInstalledChromium() ||
    installChromium();
  if (found) return found;
  throw new Error(
    '[recoil-stage] The tests need Chrome or Chromium; none is on PATH, and installing one failed. ' +
      'Install it (on Debian: sudo apt-get install chromium), or set CHROME_PATH to its executable.',
  );
}

/** How Playwright starts that browser. Where there is no GPU, Chromium emulates one at great cost. */
export const getLaunchOptions = () => ({ executablePath: findChromium(), args: ['--disable-gpu'] });
