import type ts from 'typescript';
import type { Constraints, Field } from '../../../schema';

type Comments = Pick<Field, 'comment' | 'example' | 'constraints'>;

const MAX_LENGTH = 500;

const COMMENT = /\/\*[^]*?\*\/|\/\/.*/g;
const TRAILING_COMMENT = /^[ \t]*[,;]?[ \t]*(\/\/.*|\/\*.*?\*\/(?=[ \t]*(?:\r?\n|$)))/;
const DIRECTIVE = /^\/[/*]\s*(?:eslint|prettier|biome|@ts-|#(?:end)?region|\/\s*<)/;

/** Returns the comments directly above a declaration, with no blank line between. */
function findLeadingComments(trivia: string, startsFile: boolean): string[] {
  const found: string[] = [];
  let end = trivia.length;
  for (const { 0: comment, index } of [...trivia.matchAll(COMMENT)].reverse()) {
    const isApart = /\n\s*\n/.test(trivia.slice(index + comment.length, end));
    // A comment on the previous declaration's line belongs to that declaration.
    const endsLine = !startsFile && !trivia.slice(0, index).includes('\n');
    if (isApart || (endsLine && trivia.includes('\n', index + comment.length))) break;
    found.unshift(comment);
    end = index;
  }
  return found;
}

const stripCommentMarkers = (comment: string): string =>
  comment.startsWith('//')
    ? comment.replace(/^\/+ ?/, '')
    : comment.replace(/^\/\*+|\*+\/$/g, '').replace(/^[ \t]*\* ?/gm, '');

const NUMERIC_CONSTRAINT =
  /^(?:(?:m|exclusiveM)(?:in|ax)imum|multipleOf|(?:min|max)(?:Length|Items))$/;

/** `tags` are JSDoc tags with their text, such as `@minimum 1`. */
function parseConstraints(tags: string[]): Constraints | undefined {
  const entries = tags.flatMap((tag): [string, unknown][] => {
    const [, keyword = '', text] = /^@(\w+)[ \t]+(\S.*)/.exec(tag) ?? [];
    const name = keyword.replace(/^(min|max)$/, '$1imum');
    if (name === 'pattern') return [[name, text.trim().replace(/^(["'/])(.*)\1$/, '$2')]];
    if (name === 'format') return [[name, /[\w-]+/.exec(text)?.[0]]];
    const limit = Number.parseFloat(text);
    return NUMERIC_CONSTRAINT.test(name) && Number.isFinite(limit) ? [[name, limit]] : [];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** Reads the leading comments of `declaration`, or else its trailing comment. */
export function readComments(declaration: ts.Node): Comments {
  const { text } = declaration.getSourceFile();
  const { pos, end } = declaration;
  const above = findLeadingComments(text.slice(pos, declaration.getStart()), pos === 0);
  const after = TRAILING_COMMENT.exec(text.slice(end, end + 2 * MAX_LENGTH))?.slice(1) ?? [];
  const [comments = []] = [above, after]
    .map((list) => list.filter((comment) => !DIRECTIVE.test(comment)))
    .filter((list) => list.length > 0);
  const whole = comments.map(stripCommentMarkers).join('\n').replaceAll('\r', '');

  const [description, ...tags] = whole.split(/(?:^|\s)(?=@[a-z]+(?:\s|$))/i);
  const findTag = (name: string): string | undefined =>
    tags.find((each) => each.startsWith(name))?.slice(name.length);
  const comment = (description.trim() || findTag('@description'))?.replace(/\s+/g, ' ').trim();
  const example = findTag('@example')?.trim();
  return {
    comment: comment?.slice(0, MAX_LENGTH) || undefined,
    example: example && example.length <= MAX_LENGTH ? example : undefined,
    constraints: parseConstraints(tags),
  };
}
