import type { PageSnapshot } from './page-serializer';

/** The number of renders that show whether text which `Math.random` picks from a list varies. */
const RANDOM_SAMPLE_COUNT = 8;

/** A page that can be rendered again, to find the text that differs between equal renders. */
export class SampledPage {
  readonly samples: string[][];

  constructor(
    readonly first: PageSnapshot,
    private readonly usesRandom: boolean,
    private readonly renderAgain: () => Promise<PageSnapshot>,
  ) {
    this.samples = [first.segments];
  }

  async addSample(): Promise<void> {
    this.samples.push((await this.renderAgain()).segments);
  }

  /** Renders until there are enough samples, or until `isEnough` returns true. */
  async collectSamples(isEnough = (): boolean => false): Promise<void> {
    const count = this.usesRandom ? RANDOM_SAMPLE_COUNT : 2;
    while (this.samples.length < count && !isEnough()) await this.addSample();
  }

  /** Returns the distinct texts that the samples have at the segment `index`. */
  getTexts(index: number): string[] {
    const { length } = this.first.segments;
    const comparable = this.samples.filter((segments) => segments.length === length);
    return [...new Set(comparable.map((segments) => segments[index]))];
  }
}

/** A time, a number or an id is one word, whatever script the text around it is in. */
const splitWords = (text: string): string[] => text.split(/([\w:.,/+-]+)/);

export const maskNumbers = (text: string): string =>
  splitWords(text)
    .map((word) => (/\d/.test(word) ? '0' : word))
    .join('');

function countCommonWords(texts: string[][]): number {
  const [first] = texts;
  const index = first.findIndex((word, at) => texts.some((words) => words[at] !== word));
  return index < 0 ? first.length : index;
}

/** Whether `text` has the leading and trailing words that all of the varying `samples` share. */
function matchesPattern(text: string, samples: string[]): boolean {
  if (samples.length < 2) return false;
  const words = [...samples, text].map(splitWords);
  const reversed = words.map((list) => [...list].reverse());
  return [words, reversed].every(
    (lists) => countCommonWords(lists) === countCommonWords(lists.slice(0, -1)),
  );
}

/**
 * Whether two pages are equal apart from nondeterministic text, such as a time or a random tip. Text
 * is nondeterministic if it differs between renders of `reference`, and between those of `page` too.
 */
export async function isSamePage(page: SampledPage, reference: SampledPage): Promise<boolean> {
  const [actual, expected] = [page.first.segments, reference.first.segments];
  if (actual.length !== expected.length) return false;
  let indices = [...actual.keys()].filter((index) => actual[index] !== expected[index]);
  if (indices.length === 0) return true;

  const isNumeric = (index: number): boolean =>
    maskNumbers(actual[index]) === maskNumbers(expected[index]);
  const canVary = (index: number): boolean => {
    const texts = reference.getTexts(index);
    return texts.includes(actual[index]) || matchesPattern(actual[index], texts);
  };
  await reference.collectSamples(() => indices.every(canVary));
  const unexplained = indices.filter((index) => !canVary(index));
  // A clock may have ticked only after the earlier samples.
  if (unexplained.length > 0 && unexplained.every(isNumeric)) await reference.addSample();
  if (!unexplained.every(canVary)) return false;

  indices = indices.filter((index) => !reference.getTexts(index).includes(actual[index]));
  const isVarying = (): boolean => indices.every((index) => page.getTexts(index).length > 1);
  await page.collectSamples(isVarying);
  return isVarying();
}

export const isBlankPage = ({ texts, hasGraphics }: PageSnapshot): boolean =>
  !hasGraphics && texts.every((text) => !text.trim());

const MALFORMED_WORD = /\b(?:undefined|null|Infinity)\b|\bNaN|\[object Object\]|\bInvalid Date/g;

/** Messages cut off the end of a long text, which must not remove the malformed word. */
const MAX_PREFIX_LENGTH = 24;

/** Returns the first text of `page` that has a word such as `undefined` which `baseline` lacks. */
export function findNewMalformedText(
  page: PageSnapshot,
  baseline: PageSnapshot,
): string | undefined {
  const existingWords = new Set(baseline.texts.join('\n').match(MALFORMED_WORD));
  for (const text of page.texts) {
    const match = [...text.matchAll(MALFORMED_WORD)].find(([word]) => !existingWords.has(word));
    if (match) return text.slice(Math.max(0, match.index - MAX_PREFIX_LENGTH)).trim();
  }
  return undefined;
}
