import { execSync } from 'node:child_process';
import { mkdtempSync, readdirSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from '../../../scripts/run.js';

export const getScratchDirectory = () => process.env.RECOIL_STAGE_SCRATCH;

export function findTarball() {
  const file = readdirSync(getScratchDirectory()).find((name) => name.endsWith('.tgz'));
  return join(getScratchDirectory(), file);
}

/** The global set-up: packs the present build into a directory that lasts for the run. */
export default function packTarball() {
  const directory = realpathSync(mkdtempSync(join(tmpdir(), 'recoil-stage-')));
  process.env.RECOIL_STAGE_SCRATCH = directory;
  execSync(`npm pack --ignore-scripts --silent --pack-destination "${directory}"`, { cwd: root });
  return () => {
    if (process.env.KEEP_SCRATCH) console.log(`The scratch projects are in ${directory}`);
    else rmSync(directory, { recursive: true, force: true });
  };
}
