import { foldService } from '@codemirror/language';

const getIndent = (text: string): number => text.search(/\S/);

/**
 * Folds from a line that ends in an opening bracket to the next line that is indented no further.
 * That holds for printed values, and needs no parser, which would be larger than the whole editor.
 */
export const foldByIndent = foldService.of(({ doc }, start) => {
  const first = doc.lineAt(start);
  if (!/[[{(]\s*$/.test(first.text)) return null;
  let from = first.to + 1;
  if (from > doc.length) return null;
  for (const text of doc.iterLines(first.number + 1)) {
    const indent = getIndent(text);
    if (indent >= 0 && indent <= getIndent(first.text)) {
      return /[\]})]/.test(text[indent]) ? { from: first.to, to: from + indent } : null;
    }
    from += text.length + 1;
  }
  return null;
});
