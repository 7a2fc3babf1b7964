import { deriveSeed, pickInteger, pickRandom, type Seed } from '../seeded-random';

/** One token of a regular expression: an escape, a character class, a group opener or a character. */
const TOKEN =
  /\\[pP]\{[^}]*\}|\\u[\da-f]{4}|\\x[\da-f]{2}|\\.|\[(?:\\.|[^\]\\])*\]|\((?:\?(?:<?[=!]|:|<\w+>))?|[^]/iy;
const QUANTIFIER = /(?:([*+?])|\{(\d+)(,?)(\d*)\})\??/y;
const ZERO_WIDTH = /^([$^]|\\[bB])$/;
const LOOKAROUND = /^\(\?<?[=!]/;
const ALPHANUMERIC = [...'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789'];
const PUNCTUATION = [...' -_.,:;/@#+*=!?$%&()[]{}<>|~^"\'\\'];
const MAX_ATTEMPT_COUNT = 30;
const MAX_REPEAT_COUNT = 1000;

type PatternGenerator = (seed: Seed) => string;

function compilePattern(source: string): RegExp | undefined {
  try {
    return new RegExp(source, /\\p\{/i.test(source) ? 'u' : '');
  } catch {
    return undefined;
  }
}

function createCharacterGenerator(token: string): PatternGenerator {
  if (ZERO_WIDTH.test(token)) return () => '';
  const pattern = compilePattern(token);
  const matching = [ALPHANUMERIC, PUNCTUATION]
    .map((characters) => characters.filter((character) => pattern?.test(character)))
    .find(({ length }) => length > 0);
  const literal = token.replace(/^[[\\]/, '').charAt(0);
  return (seed) => (matching ? pickRandom(seed, matching) : literal);
}

/** `extraCount` is the usual number of further repetitions for a quantifier with no maximum. */
function parsePattern(source: string, extraCount: number): PatternGenerator {
  let offset = 0;

  function consume(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = offset;
    const match = pattern.exec(source);
    offset += match?.[0].length ?? 0;
    return match;
  }

  function parseQuantifier(generate: PatternGenerator): PatternGenerator {
    const match = consume(QUANTIFIER);
    if (!match) return generate;
    const [, symbol, lower, comma, upper] = match;
    const min = symbol ? Number(symbol === '+') : Number(lower);
    const max =
      symbol === '?' ? 1 : symbol || (comma && !upper) ? min + extraCount : Number(upper || lower);
    return (seed) => {
      const length = Math.min(pickInteger(seed, Math.ceil((min + max) / 2), max), MAX_REPEAT_COUNT);
      return Array.from({ length }, (_, index) => generate(deriveSeed(seed, index))).join('');
    };
  }

  function parseAlternatives(): PatternGenerator {
    const alternatives: PatternGenerator[][] = [[]];
    for (let token; (token = consume(TOKEN)?.[0]) && token !== ')';) {
      if (token === '|') {
        alternatives.unshift([]);
        continue;
      }
      const atom = token.startsWith('(') ? parseAlternatives() : createCharacterGenerator(token);
      if (!LOOKAROUND.test(token)) alternatives[0].push(parseQuantifier(atom));
    }
    return (seed) =>
      pickRandom(seed, alternatives)
        .map((generate, index) => generate(deriveSeed(seed, index)))
        .join('');
  }

  return parseAlternatives();
}

/** A pattern that JavaScript cannot compile constrains nothing. */
export const matchesPattern = (text: string, source: string): boolean =>
  compilePattern(source)?.test(text) ?? true;

/** Generates text for the regular expression `source`. Lookarounds are met by retrying. */
export function generateFromPattern(
  source: string,
  seed: Seed,
  isValid: (text: string) => boolean,
): string {
  let text = '';
  for (let attempt = 0; attempt < MAX_ATTEMPT_COUNT; attempt++) {
    const extraCount = [6, 2, 12, 30, 0][attempt % 5];
    text = parsePattern(source, extraCount)(deriveSeed(seed, attempt));
    if (isValid(text)) break;
  }
  return text;
}
