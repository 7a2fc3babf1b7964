import { HighlightStyle, StreamLanguage } from '@codemirror/language';
import { javascript, json } from '@codemirror/legacy-modes/mode/javascript';
import { highlightTree, tagHighlighter, tags } from '@lezer/highlight';
import { color } from '../ui/palette';

const STYLES = [
  { tag: tags.string, color: color.value },
  { tag: [tags.number, tags.atom, tags.bool], color: color.accent },
  { tag: tags.keyword, color: color.fixture },
  { tag: tags.comment, color: color.muted },
];

export const editorColors = HighlightStyle.define(STYLES);

// CodeMirror warns of a token that has no tag.
const tokenTable = { property: tags.propertyName };

/** Despite its name, the JSON mode reads any JavaScript expression. */
export const literalLanguage = StreamLanguage.define({ ...json, tokenTable });

const moduleLanguage = StreamLanguage.define({ ...javascript, tokenTable });
const colorAsClass = tagHighlighter(STYLES.map(({ tag, color }) => ({ tag, class: color })));

interface Token {
  text: string;
  color?: string;
}

/** Splits `source` into tokens with the editor's colors, for display without an editor. */
export function highlightSource(source: string): Token[] {
  const tokens: Token[] = [];
  let offset = 0;
  highlightTree(moduleLanguage.parser.parse(source), colorAsClass, (from, to, color) => {
    tokens.push({ text: source.slice(offset, from) }, { text: source.slice(from, to), color });
    offset = to;
  });
  return [...tokens, { text: source.slice(offset) }];
}
