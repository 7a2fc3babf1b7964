import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

const env = {
  ...process.env,
  PATH: [join(root, 'node_modules/.bin'), process.env.PATH].join(delimiter),
  STORYBOOK_DISABLE_TELEMETRY: '1',
};

/** Runs a shell command with the project's tools on the path, and returns whether it succeeded. */
export function runCommand(command, directory = '.') {
  const cwd = join(root, directory);
  return spawnSync(command, { cwd, env, shell: true, stdio: 'inherit' }).status === 0;
}

/** Like `runCommand`, but also resolves to the command's output. */
export async function runAndCaptureOutput(command) {
  const child = spawn(command, { cwd: root, env, shell: true, stdio: ['inherit', 'pipe', 'pipe'] });
  const chunks = [];
  for (const name of ['stdout', 'stderr']) {
    child[name].on('data', (chunk) => chunks.push(chunk)).pipe(process[name], { end: false });
  }
  const [status] = await once(child, 'close');
  return { passed: status === 0, output: Buffer.concat(chunks).toString() };
}

export function exitWithError(message) {
  console.error(`[recoil-stage] ${message}`);
  process.exit(1);
}
