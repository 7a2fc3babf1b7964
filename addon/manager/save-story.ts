import { addons, type API } from 'storybook/manager-api';
import type { Omission } from '../../src/devtools/protocol';
import {
  PROJECT_OUTLINE_ID,
  type FileOutline,
  type ProjectOutline,
  type SaveStoryReply,
  type SaveStoryRequest,
  type StoryDraft,
  type StorySource,
} from '../../src/devtools/protocol';
import { copyText, sendServerRequest, type Session } from '../../src/devtools/panel';
import { openSavedStory } from './open-saved-story';

/** The fields of the manager's story entry that saving uses. */
interface StoryData {
  name: string;
  importPath: string;
  exportName?: string;
  args?: Record<string, unknown>;
  initialArgs?: Record<string, unknown>;
  parameters?: { csfFactory?: boolean };
}

export const isDevServer = (): boolean =>
  (globalThis as { CONFIG_TYPE?: string }).CONFIG_TYPE === 'DEVELOPMENT';

/** Only the dev server can write files, and only into its own project. */
export const canWriteFiles = (refId: string | undefined): boolean =>
  isDevServer() && refId === undefined;

const getCurrentStory = (api: API): StoryData => api.getCurrentStoryData() as StoryData;

function getChangedArgs({ args = {}, initialArgs = {} }: StoryData): StoryDraft['args'] {
  const isChanged = ([key, value]: [string, unknown]): boolean => {
    try {
      return JSON.stringify(value) !== JSON.stringify(initialArgs[key]);
    } catch {
      // `value` is cyclic, so it cannot come from a Control.
      return false;
    }
  };
  return Object.fromEntries(Object.entries(args).filter(isChanged));
}

function requestDraft(
  session: Session,
  api: API,
): Promise<{ draft: StoryDraft; omitted: Omission[] }> {
  const { recoilVariant } = api.getGlobals() as { recoilVariant?: string };
  const globals = recoilVariant ? { recoilVariant } : {};
  return session.requestOrThrow({
    type: 'draft-story',
    args: getChangedArgs(getCurrentStory(api)),
    globals,
  });
}

async function sendSaveRequest(
  session: Session,
  request: Omit<SaveStoryRequest, 'request' | 'storyId'>,
): Promise<SaveStoryReply> {
  const { channel, storyId } = session;
  const reply = await sendServerRequest(channel, ['save-story', 'saved-story'], {
    storyId,
    ...request,
  });
  if (reply.status === 'failed') throw new Error(reply.message);
  return reply;
}

/** For a story of a composed Storybook, whose source files are unavailable. */
function inferFileOutline(story: StoryData, storyId: string, file: string): FileOutline {
  const words = storyId.slice(storyId.lastIndexOf('--') + 2).split('-');
  const exportName =
    story.exportName ?? words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
  return {
    file,
    usesFactories: !!story.parameters?.csfFactory,
    stories: [{ exportName, local: exportName }],
    bindings: [exportName],
    imports: [],
    style: { quote: "'", semicolons: true, indent: '  ', extension: 'none' },
  };
}

function getStaticStorySource({ storyId, refId }: Session, story: StoryData): StorySource {
  const json = refId === undefined && document.getElementById(PROJECT_OUTLINE_ID)?.textContent;
  const { files, exports }: ProjectOutline = json
    ? (JSON.parse(json) as ProjectOutline)
    : { files: [], exports: [] };
  const file = story.importPath.replace(/^\.\//, '');
  return {
    outline: files.find((other) => other.file === file) ?? inferFileOutline(story, storyId, file),
    exports,
  };
}

/** Copies the story's code to the clipboard. Returns the omitted values. */
export async function copyStory(session: Session, api: API, name: string): Promise<Omission[]> {
  const { draft, omitted } = await requestDraft(session, api);
  const { storyId } = session;
  const printed = canWriteFiles(session.refId)
    ? await sendSaveRequest(session, { name, draft, action: 'print' })
    : await session.requestOrThrow({
        type: 'print-story',
        storyId,
        name,
        draft,
        source: getStaticStorySource(session, getCurrentStory(api)),
      });
  if ('text' in printed) await copyText(printed.text);
  return omitted;
}

/** Reports the result in a notification, because opening the new story unmounts the Share view. */
export async function saveStory(session: Session, api: API, name: string): Promise<void> {
  const { draft, omitted } = await requestDraft(session, api);
  const reply = await sendSaveRequest(session, { name, draft, action: 'save' });
  if (reply.status !== 'saved') return;
  const left = omitted.map((omission) => omission.name).join(', ');
  api.addNotification({
    id: 'recoil-stage/story-saved',
    content: {
      headline: 'Story saved',
      subHeadline: `Added ${reply.exportName} to ${reply.path}.${left && ` Left out: ${left}.`}`,
    },
    duration: left ? undefined : 8000,
  });
  if (
    await openSavedStory(api, addons.getChannel(), {
      from: session.storyId,
      exportName: reply.exportName,
      storyId: reply.storyId,
    })
  )
    return;
  throw new Error(
    `${reply.exportName} was added to ${reply.path}, but Storybook does not list it. See its terminal.`,
  );
}
