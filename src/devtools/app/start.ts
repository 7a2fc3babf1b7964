import { devtoolsHost } from '../../core';
import { provideTypes } from '../../generator';
import { findRootFibers } from '../../react-internals';
import { buildStage, getStageContext, resetQueryCaches, type Stage } from '../../stage';
import { serveSession, StageSession, StoryHistory } from '../backend';
import type { AppCapability } from '../panel';
import { createLocalChannel } from '../protocol';
import { DevServer, type DevServerConfig } from './dev-server';
import { Drawer } from './drawer/drawer';
import { pickComponent } from './picker/pick-component';
import { saveRecording } from './recording/recording';
import { ResponseLog } from './recording/response-log';

const STAGE_ID = 'app';

/** Creates the stage that the app's roots attach to. Without entries, it replaces nothing. */
function createAppStage(): Stage {
  const stage = buildStage([], {
    network: 'allow',
    storage: 'real',
    effects: 'all',
    hasRealData: true,
    label: 'the running app',
  });
  const context = getStageContext(stage, 'installDevtools');
  // Page-wide, so that every request gets a row.
  context.activation.retain();
  context.requests.refetcher.trees.add({
    resetQueryCaches: () => findRootFibers().map(resetQueryCaches).includes(true),
    // A remount would lose the user's input and repeat the app's effects against its backend.
    remount() {},
  });
  devtoolsHost.store = context.roots.own.store;
  return stage;
}

/** Types enable the panel's generated values and validation. Without them it uses the live values. */
async function loadTypes(server: DevServer): Promise<void> {
  const { types } = await server.sendRequest('get-types', {});
  if (types) provideTypes(types);
}

/**
 * Puts a stage without entries behind every `RecoilRoot` that renders from now on, and adds the
 * drawer to the page. Does nothing on a server, or if it has already run.
 */
export function startDevtools(serverConfig?: DevServerConfig): void {
  if (typeof document === 'undefined' || devtoolsHost.store) return;
  const server = serverConfig && new DevServer(serverConfig);

  // Before the stage intercepts requests, so that the log is closest to the network.
  const responses = new ResponseLog(({ rowName, fields }) =>
    getStageContext(stage, 'installDevtools').requests.recordRealResponse(rowName, fields),
  );
  const stage = createAppStage();

  const channel = createLocalChannel();
  const session = new StageSession(stage, new StoryHistory(STAGE_ID), { isRunningApp: true });
  serveSession(channel, session);

  const context = { stage, inspector: session.inspector, responses, server };
  const app: AppCapability = {
    close: () => drawer.close(),
    saveRecording: (name, replace) => saveRecording(context, name, replace),
    pickComponent: () => pickComponent(context, drawer),
  };

  const drawer = new Drawer(async (container) => {
    if (server)
      loadTypes(server).catch((error) =>
        console.warn('[recoil-stage] No types were loaded.', error),
      );
    const { mountPanel, DEFAULT_THEMES } = await import('../panel');
    const theme =
      DEFAULT_THEMES[matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light'];
    mountPanel(container, { channel, storyId: STAGE_ID, theme, app });
  });
}
