import type { CodeStyle } from '../../protocol';

/** Matches whole-line comments, JSON strings and regular expression literals in printed code. */
const LITERAL_OR_COMMENT =
  /^ *\/\/.*|"(?:[^"\\\n]|\\.)*"|(?<=[ ([])\/(?:\[(?:[^\]\\\n]|\\.)*\]|[^/\\\n]|\\.)+\//gm;

/** Like Prettier, keeps double quotes if single quotes would need more escapes. */
function toSingleQuotes(text: string): string {
  if (!text.startsWith('"') || text.split("'").length > text.split('\\"').length) return text;
  const inner = text.slice(1, -1).replace(/\\.|'/g, (part) => {
    if (part === "'") return "\\'";
    return part === '\\"' ? '"' : part;
  });
  return `'${inner}'`;
}

/**
 * Applies a file's quotes, semicolons and indentation to printed code. Used when Prettier is
 * absent.
 */
export function applyCodeStyle(code: string, { quote, semicolons, indent }: CodeStyle): string {
  const quoted = quote === "'" ? code.replace(LITERAL_OR_COMMENT, toSingleQuotes) : code;
  return (semicolons ? quoted : quoted.replace(/;$/gm, '')).replace(/^(?: {2})+/gm, (spaces) =>
    indent.repeat(spaces.length / 2),
  );
}
