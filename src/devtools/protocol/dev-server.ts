/** The requests that the devtools in a running app send to the Vite dev server. */
import type { TypesDelivery } from './types-delivery';

/** The header that carries the dev server's token. */
export const TOKEN_HEADER = 'x-recoil-stage-token';

/** An export of one of the project's modules. */
export interface ExportReference {
  /** Relative to the project, with forward slashes. */
  file: string;
  exportName: string;
  /** The preferred identifier for the import. */
  localName: string;
}

/** The key of a plain object that stands for a value that a fixture file cannot hold. */
export const CODE_MARKER = 'recoil-stage:code';

/** `reference` is an index into `PickedStory.references`. */
export type CodeMarker =
  | { [CODE_MARKER]: 'callback' }
  | { [CODE_MARKER]: 'export'; reference: number }
  | { [CODE_MARKER]: 'instance'; reference: number; fields: object }
  | { [CODE_MARKER]: 'element'; type: unknown; props: object };

/** The name of the entry whose value is the story's `{ props, route }`. */
export const STORY_ENTRY = '(story)';

/** A story as data. The server prints the code, so that a page script cannot write code to a file. */
export interface PickedStory {
  /** The first reference is the component. */
  references: ExportReference[];
  /** A fixture file with the nodes, the requests and `STORY_ENTRY`. */
  fixture: string;
}

/** `path` is relative to the project. With `exists`, nothing was written. */
export type WriteResult = { status: 'saved' | 'exists'; path: string; lost?: string[] };

/** For each action, the body of its POST request and its JSON response. */
export interface DevServerActions {
  'save-recording': [{ name: string; text: string; replace: boolean }, WriteResult];
  'save-story': [{ story: PickedStory; replace: boolean }, WriteResult];
  /** Finds the loaded modules whose transformed code contains `source`. */
  'find-modules': [{ source: string }, { file: string; url: string }[]];
  'get-types': [object, TypesDelivery];
}
