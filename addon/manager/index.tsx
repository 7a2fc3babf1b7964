import React from 'react';
import { addons, types } from 'storybook/manager-api';
import { ADDON_ID } from '../../src/devtools/protocol';
import { registerTestProvider } from './check-all/test-provider';
import { resumeOpening } from './open-saved-story';
import { PANEL_ID, trackStorySessions } from './story-sessions';
import { StorybookPanel } from './storybook-panel';
import { TabTitle } from './tab-title';

addons.register(ADDON_ID, (api) => {
  const registry = trackStorySessions(api, addons.getChannel());
  resumeOpening(api, addons.getChannel());
  registerTestProvider(api);

  addons.add(PANEL_ID, {
    type: types.PANEL,
    title: () => <TabTitle registry={registry} />,
    match: ({ viewMode }) => viewMode === 'story',
    render: ({ active }) => <StorybookPanel registry={registry} active={Boolean(active)} />,
  });
});
