import { getPinnedVersions, react18, react19 } from '../package/support/versions.js';

const pinStorybook = (version, ...packages) =>
  Object.fromEntries([
    ['storybook', version],
    ...packages.map((name) => [`@storybook/${name}`, version]),
  ]);

export const current = {
  ...react19,
  ...getPinnedVersions('storybook', '@storybook/react-vite', 'vite'),
  typescript: '6.0.3',
};
export const original = { ...react18, recoil: '0.7.7', 'recoil-nexus': '0.5.1' };

const SWC = '@storybook/addon-webpack5-compiler-swc';
const webpack = { framework: '@storybook/react-webpack5', addons: [SWC] };

/** Recoil stays installed and the app imports it, so only the addon's alias replaces it in stories. */
export const besideRecoil = {
  names: ['recoil-stage'],
  appImports: 'recoil',
  overlay: 'original-recoil',
};

/**
 * `names` are what the package is installed as: the app imports the first, and Storybook and the
 * stories the last. `overlay` is a directory here whose files are added to the project.
 */
export const cases = [
  {
    title: '8.6 with Vite, beside the original Recoil',
    ...besideRecoil,
    addons: ['@storybook/addon-controls'],
    dependencies: {
      ...original,
      ...pinStorybook('8.6.19', 'react-vite', 'addon-controls'),
      typescript: '5.0.4',
      vite: '6.4.6',
    },
  },
  {
    title: '8.6 with webpack',
    ...webpack,
    addons: [SWC, '@storybook/addon-controls'],
    dependencies: {
      ...react18,
      ...pinStorybook('8.6.19', 'react-webpack5', 'addon-controls'),
      [SWC]: '3.0.0',
      typescript: '5.9.3',
    },
  },
  {
    title: '9.1 under both names',
    names: ['recoil', 'recoil-stage'],
    dependencies: {
      ...react19,
      ...pinStorybook('9.1.22', 'react-vite'),
      typescript: '5.9.3',
      vite: '7.3.8',
    },
  },
  {
    title: '10.6 with Vite',
    dependencies: {
      ...react19,
      ...pinStorybook('10.6.11', 'react-vite'),
      ...getPinnedVersions('vite'),
      typescript: '6.0.3',
    },
  },
  {
    title: '10.6 with webpack, beside the original Recoil',
    ...webpack,
    ...besideRecoil,
    dependencies: {
      ...original,
      ...pinStorybook('10.6.11', 'react-webpack5'),
      typescript: '6.0.3',
      [SWC]: '4.0.7',
    },
  },
  { title: '11 with Vite', dependencies: current },
  {
    title: '11 with pnpm, beside the original Recoil',
    ...besideRecoil,
    installer: 'pnpm',
    dependencies: { ...current, ...original },
  },
  {
    title: '11 with pnpm as recoil',
    names: ['recoil'],
    installer: 'pnpm',
    dependencies: current,
  },
  {
    title: '11 from git as recoil, in JavaScript',
    names: ['recoil'],
    fromGit: true,
    isJavaScript: true,
    dependencies: current,
  },
  {
    title: '11 with definePreview and TypeScript 7',
    overlay: 'csf-factories',
    dependencies: { ...current, typescript: '7.1.2' },
  },
  {
    title: '11 with webpack',
    ...webpack,
    dependencies: {
      ...react19,
      ...pinStorybook(current.storybook, 'react-webpack5'),
      typescript: '6.0.3',
      [SWC]: '4.0.7',
    },
  },
  {
    title: '11 with Next.js on Vite',
    framework: '@storybook/nextjs-vite',
    dependencies: {
      ...react19,
      ...pinStorybook(current.storybook, 'nextjs-vite'),
      ...getPinnedVersions('vite'),
      next: '16.5.3',
      typescript: '6.0.3',
    },
  },
];
