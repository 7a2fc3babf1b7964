import { existsSync } from 'node:fs';
import { isFile, readText } from '../../files';
import type { FileChange } from '../file-changes';
import type { Project } from '../project';

const STYLE_TAG = /<link\b[^>]*\brel=["']?stylesheet\b[^>]*>|<style\b[^>]*>[^]*?<\/style>/gi;
const EMPTY_CONTAINER = /<div\s[^>]*\bid=["']?([\w-]+)[^>]*>\s*<\/div>/gi;

/** Returns the page of a Vite or Create React App project, without comments. */
export function readAppHtml(root: string): string {
  const html = readText(`${root}/index.html`) ?? readText(`${root}/public/index.html`) ?? '';
  return html.replace(/<!--[^]*?-->|%PUBLIC_URL%/g, '');
}

/** Returns the source file that a tag's `src` or `href` names, which the bundler processes. */
export function findLinkedSource(root: string, tag: string): string | undefined {
  const [, path] = /^<[^>]*\b(?:src|href)=["']?\.?\/?([^"'\s>]+)/.exec(tag) ?? [];
  return path && isFile(`${root}/${path}`) ? `${root}/${path}` : undefined;
}

export const findLinkedStyleFiles = (root: string): string[] =>
  (readAppHtml(root).match(STYLE_TAG) ?? []).flatMap((tag) => findLinkedSource(root, tag) ?? []);

/** Copies the page's style sheets and portal containers into Storybook's HTML files, if absent. */
export function planHtmlFiles({ root, configDirectory }: Project): FileChange[] {
  const html = readAppHtml(root);
  const tagsByFile = {
    'preview-head.html': (html.match(STYLE_TAG) ?? []).filter(
      (tag) => !findLinkedSource(root, tag),
    ),
    'preview-body.html': [...html.matchAll(EMPTY_CONTAINER)]
      .filter(([, id]) => !/^(root|app)$/.test(id))
      .map(([tag]) => tag),
  };
  return Object.entries(tagsByFile)
    .filter(([name, tags]) => tags.length > 0 && !existsSync(`${configDirectory}/${name}`))
    .map(([name, tags]) => ({ file: `${configDirectory}/${name}`, text: `${tags.join('\n')}\n` }));
}
