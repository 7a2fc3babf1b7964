import { globSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const root = resolve(import.meta.dirname, '../..');

export const pages = globSync(['*.md', 'docs/**/*.md'], { cwd: root }).sort();

export const readFile = (path: string) => readFileSync(join(root, path), 'utf8');

/** A fenced block of code, with the example marker before it if there is one. */
export const codeBlock =
  /(?:^ *<!-- example: (?<example>\S+) -->\n+)?^(?<indent> *)```(?<language>\w*).*\n(?<code>[^]*?)^ *```$/gm;

export const readProse = (page: string) => readFile(page).replace(codeBlock, '');
