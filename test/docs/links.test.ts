// @vitest-environment node
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pages, readProse, root } from './pages';

const link = /\]\(([^)\s]+)|^\[[^\]]+\]: (\S+)|\b(?:src|srcset|href)="([^"]+)"/gm;

/** The links of a page into the repository, as paths from its root. */
function findLinks(page: string) {
  return [
    ...readProse(page)
      .replace(/`[^`\n]*`/g, '')
      .matchAll(link),
  ]
    .map((match) => match[1] ?? match[2] ?? match[3])
    .filter((url) => !/^[a-z]+:/.test(url))
    .map((url) => {
      const [path, anchor] = decodeURI(url).split('#');
      return { url, anchor, file: path ? join(dirname(page), path) : page };
    });
}

/** The anchors that GitHub gives a page's headings. */
const findAnchors = (page: string) =>
  [...readProse(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

it.each(pages)('%s links only to files and headings that exist', (page) => {
  const broken = findLinks(page).filter(
    ({ file, anchor }) =>
      !existsSync(join(root, file)) ||
      (anchor && file.endsWith('.md') && !findAnchors(file).includes(anchor)),
  );
  expect(broken.map(({ url }) => url)).toEqual([]);
});

it('the README links to every page, or to the directory of decision notes', () => {
  const linked = ['README.md', ...findLinks('README.md').map(({ file }) => file)];
  const isLinked = (page) => linked.includes(page) || linked.includes(dirname(page));
  expect(pages.filter((page) => !isLinked(page))).toEqual([]);
});
