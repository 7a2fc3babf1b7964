import { createContext, useContext } from 'react';
import type {
  Channel,
  Link,
  Omission,
  SaveFixtureReply,
  SaveFixtureRequest,
  WriteResult,
} from '../protocol';
import type { Session } from './session/session';
import type { PanelTheme } from './ui/theme';

/**
 * What the panel needs from the page that shows it. The panel hides the controls of each optional
 * capability that the host omits.
 */
export interface PanelHost {
  /** Connects the panel to the backend. */
  channel: Channel;
  /** The id under which the backend serves the stage to show. */
  storyId: string | undefined;
  theme: PanelTheme;
  /** The default name of exported fixtures and stories. */
  title?: string;
  /** Explains what to check when no backend replies. */
  connectionHint?: string;
  /** Whether the backend can render variants for **Check all states**. */
  canCheckStates?: boolean;
  /** Removes a variant that the host applies, which would hide one that is chosen in the panel. */
  clearHostVariant?: () => void;
  remountStory?: () => void;
  openInEditor?: (source: { file: string; line: number }) => void;
  links?: LinkCapability;
  gallery?: GalleryCapability;
  fixtureFiles?: FixtureFileCapability;
  stories?: StoryCapability;
  app?: AppCapability;
}

export interface LinkCapability {
  getPageUrl: (link: Link) => string;
  /** Returns the URL of the story without the host's UI. */
  getCanvasUrl: (link: Link) => string;
}

export interface GalleryCapability {
  getTileUrl: (variantId: string) => string;
  /** Whether the story is a whole page, so that tiles start at desktop size. */
  isFullPage: boolean;
}

export interface FixtureFileCapability {
  /** The text of the save button, which says where the file goes. */
  label: string;
  saveFile: (
    file: Pick<SaveFixtureRequest, 'name' | 'text' | 'replace'>,
  ) => Promise<SaveFixtureReply>;
}

export interface StoryCapability {
  /** Copies the code of a new story to the clipboard, and returns the omitted values. */
  copyStory: (session: Session, name: string) => Promise<Omission[]>;
  /** Writes a new story into the project, and navigates to it. */
  saveStory?: (session: Session, name: string) => Promise<void>;
}

/** With `download` and `copy`, the host could not write a file, and the panel delivers `text`. */
export type ExportResult = { redacted: string[]; omitted: Omission[] } & (
  | WriteResult
  | { status: 'download'; fileName: string; text: string }
  | { status: 'copy'; text: string }
);

/** Called again with `replace` if the file exists and the user confirms. */
export type Exporter = (replace: boolean) => Promise<ExportResult>;

/** The capabilities of a host that is a running app. */
export interface AppCapability {
  close: () => void;
  saveRecording: (name: string, replace: boolean) => Promise<ExportResult>;
  /** Resolves once the user has clicked a component, or with `undefined` if they cancel. */
  pickComponent: () => Promise<Exporter | undefined>;
}

export const HostContext = createContext<PanelHost | undefined>(undefined);

export function useHost(): PanelHost {
  const host = useContext(HostContext);
  if (!host) throw new Error('[recoil-stage] useHost() must be called inside StatePanel.');
  return host;
}
