import { parseExpressionAt, tokenizer, tokTypes, type Expression, type Options } from 'acorn';
import { CommandError } from '../command-error';

const OPTIONS: Options = { ecmaVersion: 2022, preserveParens: true };

/** Parses `text`, which must contain exactly one expression. */
export function parseExpression(text: string): Expression {
  if (text.trim() === '') {
    throw new CommandError('Enter a value, such as null, "text", [1, 2] or { key: 1 }.');
  }
  let offset = 0;
  try {
    const expression = parseExpressionAt(text, 0, OPTIONS);
    offset = expression.end;
    const next = tokenizer(text.slice(offset), OPTIONS).getToken();
    if (next.type === tokTypes.eof) return expression;
    const span = { start: offset + next.start, end: text.length };
    throw createSyntaxError(text, span, 'There is more text after the value; remove it');
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const start = offset + (error as SyntaxError & { pos: number }).pos;
    const reason = error.message.replace(/ \(\d+:\d+\)$/, '');
    throw createSyntaxError(
      text,
      { start, end: start + 1 },
      explainSyntaxError(reason, text.slice(start)),
    );
  }
}

/** Creates a `CommandError` with the range of `text` to highlight. */
export function createSyntaxError(
  text: string,
  { start, end }: { start: number; end: number },
  reason: string,
): CommandError {
  const lines = text.slice(0, start).split('\n');
  const column = lines[lines.length - 1].length + 1;
  return new CommandError(`${reason} (line ${lines.length}, column ${column}).`, {
    from: Math.min(start, text.length),
    to: Math.min(end, text.length),
  });
}

function explainSyntaxError(reason: string, rest: string): string {
  if (reason !== 'Unexpected token') return reason;
  const token = /^([\w$]{1,20}|\S)/u.exec(rest)?.[0];
  return token === undefined
    ? 'The text ends too early; look for a missing bracket or value'
    : `Unexpected ${token}; look for a missing comma, bracket or value before it`;
}
