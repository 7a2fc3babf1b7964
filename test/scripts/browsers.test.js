import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, expect, it, vi } from 'vitest';
import { findChromium } from '../../scripts/chromium.js';
import { findFirefox } from '../../scripts/firefox.js';
import { runCommand } from '../../scripts/run.js';

vi.mock('../../scripts/run.js');
// Before Playwright loads, so that a browser it has downloaded on this machine is not found.
const directory = mkdtempSync(join(tmpdir(), 'chromium-'));
process.env.PLAYWRIGHT_BROWSERS_PATH = directory;

/** A machine with only these programs on its PATH. `add` puts another there. */
function mockMachine({ programs = [], user = 1000 }) {
  const bin = mkdtempSync(join(directory, 'bin-'));
  const addProgram = (name) => writeFileSync(join(bin, name), '', { mode: 0o755 });
  programs.forEach(addProgram);
  vi.stubEnv('PATH', bin);
  vi.stubEnv('CHROME_PATH', '');
  vi.stubEnv('FIREFOX_PATH', '');
  vi.spyOn(process, 'getuid').mockReturnValue(user);
  return { addProgram, at: (name) => join(bin, name) };
}

afterEach(() => vi.resetAllMocks());
afterAll(() => rmSync(directory, { recursive: true }));

it('takes CHROME_PATH before PATH, and installs nothing', () => {
  const { at } = mockMachine({ programs: ['google-chrome', 'mine'] });
  expect(findChromium()).toBe(at('google-chrome'));
  vi.stubEnv('CHROME_PATH', at('mine'));
  expect(findChromium()).toBe(at('mine'));
  expect(runCommand).not.toHaveBeenCalled();
});

it('rejects a CHROME_PATH that is no program', () => {
  const { at } = mockMachine({ programs: ['chromium'] });
  vi.stubEnv('CHROME_PATH', at('missing'));
  expect(findChromium).toThrow(
    `CHROME_PATH is "${at('missing')}", which is not an executable file`,
  );
});

it("installs Debian's package as root", () => {
  const { addProgram, at } = mockMachine({ programs: ['apt-get'], user: 0 });
  runCommand.mockImplementation(() => addProgram('chromium'));
  expect(findChromium()).toBe(at('chromium'));
  expect(runCommand.mock.calls).toEqual([[expect.stringContaining('apt-get install -y chromium')]]);
});

it("tries Playwright's download as another user, and then gives instructions", () => {
  mockMachine({ programs: ['apt-get'] });
  expect(findChromium).toThrow('or set CHROME_PATH to its executable');
  expect(runCommand.mock.calls).toEqual([[expect.stringContaining('playwright install')]]);
});

it("installs Debian's Firefox as root, and only once", () => {
  const { addProgram, at } = mockMachine({ programs: ['apt-get'], user: 0 });
  runCommand.mockImplementation(() => addProgram('firefox-esr'));
  expect([findFirefox(), findFirefox()]).toEqual([at('firefox-esr'), at('firefox-esr')]);
  expect(runCommand.mock.calls).toEqual([[expect.stringContaining('install -y firefox-esr')]]);
});

it('fails with instructions if Firefox cannot be installed', () => {
  mockMachine({ programs: ['apt-get'] });
  expect(findFirefox).toThrow('or set FIREFOX_PATH to its executable');
});
