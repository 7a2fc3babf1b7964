import React, { useMemo, type ReactElement } from 'react';
import { FORCE_REMOUNT } from 'storybook/internal/core-events';
import { addons, useParameter, useStorybookApi, type API } from 'storybook/manager-api';
import { useTheme, type StorybookTheme } from 'storybook/theming/emotion';
import {
  sendServerRequest,
  StatePanel,
  type PanelHost,
  type PanelTheme,
  type SessionRegistry,
} from '../../src/devtools/panel';
import { canWriteFiles, copyStory, isDevServer, saveStory } from './save-story';
import { useSelectedStory } from './story-sessions';
import { getCanvasUrl, getStorybookUrl, getTileUrl } from './story-urls';

const CONNECTION_HINT =
  'If the canvas shows an error, fix that first. If it shows the story, the addon’s decorator is ' +
  'not running: with CSF factories, list the addon in definePreview as well as in main.';

function toPanelTheme(theme: StorybookTheme): PanelTheme {
  return {
    colorScheme: theme.base === 'dark' ? 'dark' : 'light',
    text: theme.color.defaultText,
    mutedText: theme.textMutedColor,
    accent: theme.color.secondary,
    border: theme.appBorderColor,
    surface: theme.background.content,
    sunkenSurface: theme.background.app,
    inputBorder: theme.input.border,
    inputBackground: theme.input.background,
    fontFamily: theme.typography.fonts.base,
    monospaceFontFamily: theme.typography.fonts.mono,
  };
}

function createCapabilities(
  api: API,
  storyId: string,
  refId: string | undefined,
  isFullPage: boolean,
): Partial<PanelHost> {
  const canWrite = canWriteFiles(refId);
  // `openInEditor` exists from Storybook 10, and reports its own failures.
  const canOpenEditor = isDevServer() && 'openInEditor' in api;
  return {
    canCheckStates: true,
    clearHostVariant() {
      if (api.getGlobals().recoilVariant) api.updateGlobals({ recoilVariant: undefined });
    },
    remountStory: () => api.emit(FORCE_REMOUNT, { storyId }),
    openInEditor: canOpenEditor ? (source) => void api.openInEditor(source) : undefined,
    links: {
      getPageUrl: getStorybookUrl,
      getCanvasUrl: (link) => getCanvasUrl(api, storyId, link),
    },
    gallery: { isFullPage, getTileUrl: (variantId) => getTileUrl(storyId, refId, variantId) },
    stories: {
      copyStory: (session, name) => copyStory(session, api, name),
      saveStory: canWrite ? (session, name) => saveStory(session, api, name) : undefined,
    },
    fixtureFiles: canWrite
      ? {
          label: 'Save beside story',
          saveFile: (file) =>
            sendServerRequest(addons.getChannel(), ['save', 'saved'], { storyId, ...file }),
        }
      : undefined,
  };
}

/** Adapts Storybook's manager to `PanelHost`. */
export function StorybookPanel(props: {
  registry: SessionRegistry;
  active: boolean;
}): ReactElement {
  const api = useStorybookApi();
  const theme = useTheme();
  const isFullPage = useParameter('layout') === 'fullscreen';
  const { storyId, refId, name, session } = useSelectedStory(props.registry);

  const host = useMemo<PanelHost>(
    () => ({
      channel: addons.getChannel(),
      storyId,
      theme: toPanelTheme(theme),
      title: name,
      connectionHint: CONNECTION_HINT,
      ...(storyId !== undefined && createCapabilities(api, storyId, refId, isFullPage)),
    }),
    [api, theme, storyId, refId, name, isFullPage],
  );

  return (
    <div style={{ height: '100%', display: props.active ? undefined : 'none' }}>
      <StatePanel host={host} session={session} />
    </div>
  );
}
