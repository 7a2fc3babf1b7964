/**
 * Types for "Save as story". The backend creates a draft; the dev server parses the story file into
 * an outline, prints both as code and appends it. A static build embeds the outlines.
 */

/**
 * The properties that the current story declares, which determine what the new story must spread or
 * override.
 */
export interface BaseStory {
  /** Set if the story has its own `parameters.__id`, which the new story must not inherit. */
  componentId?: string;
  /** The story is a CSF 2 function. */
  isFunction: boolean;
  /** The story has a display name, which the new story would inherit. */
  hasName: boolean;
  hasArgs: boolean;
  hasGlobals: boolean;
  hasParameters: boolean;
  hasRecoil: boolean;
  hasChanges: boolean;
  /** The story or its meta has a play function. */
  hasPlay: boolean;
  /** The two-way bindings between nodes and args. */
  boundArgs: [name: string, arg: string][];
}

/** The export of a node. `file` is relative to the project, with forward slashes. */
export interface NodeExport {
  file: string;
  exportName: string;
  /** The property path from the export to the node, as in `todos.list`. */
  properties?: string[];
  /** The variable is not exported, so only its own file can reference it. */
  isPrivate?: boolean;
}

/** The data needed to print an entry's target as a reference to the node. */
export interface DraftTarget {
  name: string;
  /**
   * The `key` option passed to `atom()` or `selector()`. For a family member, the family's `key`.
   */
  key: string;
  /** Present if the extracted types contain the export. */
  exported?: NodeExport;
  isMember: boolean;
  /**
   * A fixture file whose only entry is the member's parameter. Absent if it is not serializable.
   */
  param?: string;
  /** Whether the parameter and the mock value compile when printed as literals. */
  isAssignable: { param: boolean; mockValue: boolean };
  /** `node.key` equals `name`. */
  isNamedByKey: boolean;
}

/** The changes since the story started, as JSON data. */
export interface StoryDraft {
  base: BaseStory;
  /** The text of a fixture file. */
  changes: string;
  targets: DraftTarget[];
  /** The args and globals that the user changed. */
  args: Record<string, unknown>;
  globals: Record<string, unknown>;
  /** The name under which this package is installed. */
  library: 'recoil' | 'recoil-stage';
}

export interface OutlinedStory {
  exportName: string;
  /** The local variable. Absent for a re-export. */
  local?: string;
  /** Its `parameters.__id`, if that is a string literal. */
  id?: string;
  /** The display name, if it is a string literal. */
  name?: string;
  /** The source text of the type annotation or `satisfies` clause. */
  type?: { text: string; isSatisfied: boolean };
}

/** A path alias such as `@/` for `src/`. `directory` is relative to the project. */
export interface PathAlias {
  prefix: string;
  directory: string;
}

export interface CodeStyle {
  quote: '"' | "'";
  semicolons: boolean;
  indent: string;
  /** The extension of relative imports: none, `.js` for TypeScript files, or the file's own. */
  extension: 'none' | 'compiled' | 'own';
}

/** The facts about a story file that are needed to append code to it. */
export interface FileOutline {
  /** Relative to the project, with forward slashes. */
  file: string;
  usesFactories: boolean;
  stories: OutlinedStory[];
  /** All top-level declared and imported names. */
  bindings: string[];
  /** The value imports. */
  imports: { source: string; imported: string; local: string }[];
  /** The path aliases that the file already uses, which the bundler must therefore support. */
  aliases?: PathAlias[];
  style: CodeStyle;
}

/** A story file's outline, and the exported nodes found in the project, by key. */
export interface StorySource {
  outline: FileOutline;
  exports: [key: string, exported: NodeExport][];
}

/** The id of the `<script>` element that holds the `ProjectOutline` in a static build. */
export const PROJECT_OUTLINE_ID = 'recoil-stage-outline';

export interface ProjectOutline {
  files: FileOutline[];
  exports: StorySource['exports'];
}

export interface SaveStoryRequest {
  /** Unique across browser tabs, because every tab receives the reply. */
  request: string;
  storyId: string;
  name: string;
  draft: StoryDraft;
  /** `print` returns the code without writing it. */
  action: 'save' | 'print';
}

export type SaveStoryReply = { request: string } & (
  | { status: 'saved'; path: string; exportName: string; storyId?: string }
  | { status: 'printed'; text: string }
  | { status: 'failed'; message: string }
);

/** Reduces an export name to the characters that determine the story id. */
export const normalizeExportName = (name: string): string =>
  name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/** Returns the normalized export name contained in `storyId`. */
export const getNormalizedExportName = (storyId: string): string =>
  normalizeExportName(storyId.slice(storyId.lastIndexOf('--')));
