export type SharingCommand =
  /** Creates the link for the current screen. */
  | { type: 'link' }
  /**
   * `source` is a `defineFixture` module, `preview` is that module without large values, and `file`
   * is JSON.
   */
  | {
      type: 'export';
      format: 'source' | 'preview' | 'file';
      scope: 'state' | 'edits';
      name: string;
    }
  /**
   * Applies a file as edits: by the node names in it or, unless it is a fixture file, as the value of the row `into`. The file
   * is sent as bytes, so that the backend can decode it.
   */
  | { type: 'import'; fileName: string; base64: string; into?: string };

/** A value that an export or a link does not contain, and the reason. */
export interface Omission {
  name: string;
  reason: string;
}

export type Link =
  /** There are no changes, so the URL has no link parameter. */
  | { status: 'none'; omitted: Omission[] }
  /** `value` is the value of the query parameter `LINK_PARAMETER`. */
  | { status: 'ready'; value: string; omitted: Omission[] }
  /** The changes exceed `limit` characters. The panel offers a file instead. */
  | { status: 'too-large'; limit: number; omitted: Omission[] };

export interface SharingResults {
  /** `edits` and `writes` count the edits and app writes in the link. */
  link: Link & { edits: number; writes: number };
  export: { text: string; fileName: string; entries: number; omitted: Omission[] };
  /** `warnings` describe suspect entries. `into` is the row that received the whole file. */
  import: { entries: number; into?: string; warnings?: string[] };
}
