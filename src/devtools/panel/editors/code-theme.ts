import { EditorView } from '@codemirror/view';
import { color, MONOSPACE, createTint } from '../ui/palette';

const control = {
  margin: '2px 4px 2px 0',
  padding: '2px 8px',
  border: `1px solid ${color.border}`,
  borderRadius: '4px',
  background: color.surface,
  color: color.text,
  font: 'inherit',
};

/** The editor fills its container, which sets the height. */
export const codeTheme = EditorView.theme({
  '&': { flex: '1', minHeight: '0', fontSize: '12px' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { flex: '1', fontFamily: MONOSPACE, lineHeight: '18px', scrollbarWidth: 'thin' },
  '.cm-content': { caretColor: color.text },
  '.cm-line': { padding: '0 6px' },
  '.cm-gutters': { border: 'none', background: color.sunken, color: color.muted },
  '.cm-foldGutter span': { padding: '0 4px' },
  '.cm-foldPlaceholder': {
    border: 'none',
    background: createTint(color.accent, 15),
    color: color.text,
  },
  '&.cm-focused .cm-matchingBracket': { backgroundColor: createTint(color.accent, 20) },
  '.cm-mistake': { textDecoration: `underline wavy ${color.error}`, textDecorationSkipInk: 'none' },
  '.cm-searchMatch': { backgroundColor: createTint(color.loading, 15) },
  '.cm-searchMatch-selected': { outline: `1px solid ${color.loading}` },
  '.cm-panels': { borderColor: color.border, background: color.sunken, color: color.text },
  '.cm-panel.cm-search': { padding: '2px 24px 2px 6px' },
  '.cm-panel.cm-search br': { display: 'none' },
  '.cm-panel.cm-search label': { fontSize: '12px' },
  '.cm-panel.cm-search [type=checkbox]': { verticalAlign: 'middle' },
  '.cm-panel.cm-search [name=close]': { padding: '2px 4px', color: color.muted, fontSize: '16px' },
  '.cm-panel .cm-textfield': { ...control, width: '130px' },
  '.cm-panel .cm-button': { ...control, cursor: 'pointer' },
});
