// @vitest-environment node
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { codeBlock, pages, readProse, readFile, root } from './pages';

const regionMarker = /^\s*\/\/ #(end)?region\b/;

function extractRegion(lines: string[], name: string, file: string) {
  const start = lines.findIndex((line) => line.trim() === `// #region ${name}`);
  if (start < 0) throw new Error(`${file} has no "// #region ${name}".`);
  let depth = 0;
  const end = lines.findIndex((line, index) => {
    const marker = index >= start && regionMarker.exec(line);
    if (marker) depth += marker[1] ? -1 : 1;
    return marker && depth === 0;
  });
  if (end < 0) throw new Error(`The region "${name}" of ${file} has no "// #endregion".`);
  return lines.slice(start, end);
}

/** The lines of `file` or `file#region`, without region markers and moved to the margin. */
function readExampleLines(example: string) {
  const [file, region] = example.split('#');
  const all = readFile(file).split('\n');
  const lines = (region ? extractRegion(all, region, file) : all).filter(
    (l) => !regionMarker.test(l),
  );
  const margin = Math.min(...lines.filter(Boolean).map((line) => line.search(/\S/)));
  const text = lines.map((line) => line.slice(margin)).join('\n');
  return text.trim().split('\n');
}

function withCurrentExamples(page: string) {
  return readFile(page).replace(codeBlock, (block, example, indent, _language, code) => {
    if (!example) return block;
    const closing = block.lastIndexOf('\n') + 1;
    const current = readExampleLines(example).map((line) => `${line && indent + line}\n`);
    return block.slice(0, closing - code.length) + current.join('') + block.slice(closing);
  });
}

const findCodeBlocks = (page: string) =>
  [...readFile(page).matchAll(codeBlock)].map(({ groups }) => groups!);

describe.each(pages)('%s', (page) => {
  // With --update, Vitest copies the examples into the page.
  it('shows each example as its file has it', async () => {
    await expect(withCurrentExamples(page)).toMatchFileSnapshot(join(root, page));
  });

  it('shows no JavaScript or TypeScript that is not an example file', () => {
    const loose = findCodeBlocks(page).filter(
      ({ example, language }) => !example && /^([jt]sx?|(java|type)script)$/.test(language),
    );
    expect(loose.map(({ code }) => code)).toEqual([]);
  });

  it('has a block of code after every example marker', () => {
    expect(readProse(page).match(/^ *<!-- example.*/gm)).toBeNull();
  });
});

it('keeps only examples that are compiled or run, and their data', () => {
  const files = readdirSync(join(root, 'docs/examples'), { recursive: true, withFileTypes: true });
  const unchecked = files.filter((file) => file.isFile() && !/\.(tsx?|json)$/.test(file.name));
  expect(unchecked.map(({ name }) => name)).toEqual([]);
});
