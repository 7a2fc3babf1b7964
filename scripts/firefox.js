import { findOnPath, installDebianPackage, readExecutablePath } from './executables.js';

const EXECUTABLE_NAMES = ['firefox-esr', 'firefox'];

function installFirefox() {
  installDebianPackage('firefox-esr');
  return findOnPath(...EXECUTABLE_NAMES);
}

/** Returns the path of Firefox: FIREFOX_PATH, else one on PATH, else one installed now. */
export function findFirefox() {
  const found =
    readExecutablePath('FIREFOX_PATH', 'Firefox') ||
    findOnPath(...EXECUTABLE_NAMES) ||
    installFirefox();
  if (found) return found;
  throw new Error(
    '[recoil-stage] The tests need Firefox; none is on PATH, and it could not be installed. ' +
      'Install it (on Debian: sudo apt-get install firefox-esr), or set FIREFOX_PATH to its executable.',
  );
}
