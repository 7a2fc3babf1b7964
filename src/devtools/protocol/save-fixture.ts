/** A request from the panel to the dev server. `text` is the result of the `export` command. */

export interface SaveFixtureRequest {
  /** Unique across browser tabs, because every tab receives the reply. */
  request: string;
  storyId: string;
  /** The fixture name. The server derives the file name and directory. */
  name: string;
  text: string;
  /** Set only after the user has agreed to replace the file. */
  replace: boolean;
}

/** `path` is relative to the project. */
export type SaveFixtureReply = { request: string } & (
  | { status: 'saved'; path: string }
  /**
   * The panel asks for confirmation and resends with `replace`. `lost` names the existing entries
   * that the new text lacks; it is absent if the file is not a fixture.
   */
  | { status: 'exists'; path: string; lost?: string[] }
  | { status: 'failed'; message: string }
);

/** Returns the file name for a fixture: letters, digits and dashes, then `.fixture.json`. */
export function getFixtureFileName(name: string): string {
  const words = name
    .slice(0, 1000)
    .normalize('NFC')
    .toLowerCase()
    .match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['state'];
  // Fifty four-byte characters fit the 255-byte limit of file names.
  return `${[...words.join('-')].slice(0, 50).join('')}.fixture.json`;
}
