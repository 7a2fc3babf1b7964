import { addons } from 'storybook/manager-api';

addons.setConfig({ selectedPanel: 'recoil-stage/panel' });
