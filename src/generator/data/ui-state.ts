// Words in an atom's name that mark it as UI state, which keeps its default.

/** Anywhere in the name. */
export const UI_STATE_WORDS = [
  'error|failure|exception|validation',
  'dialog|modal|drawer|popover|popup|overlay|lightbox|tooltip|toast|snackbar|snack bar|context menu|confirm|confirmation',
  'edit|editing|edited|renaming|deleting|unsaved|dirty|to (delete|remove|rename|move|copy)|(reply|replying) to',
  'search|filter|sort',
  'hover|hovered|hovering|drag|dragged|dragging|drop target|focus|focused|highlighted|scroll',
  'selection|clipboard|undo|redo',
  'override|style|css',
].join('|');

/** At the end of the name of a single value. A list of drafts or alerts is data. */
export const UI_OBJECT_WORDS =
  'draft|form( (data|value))?|input|menu|alert|banner|notification|theme|preview|cursor|anchor|ref';

/** In the name of a collection. A single `selectedThread` is data. */
export const SELECTION_WORDS = 'selected|checked|expanded|collapsed|chosen|picked';
