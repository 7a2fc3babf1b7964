import { readFileSync } from 'node:fs';

const { devDependencies } = JSON.parse(
  readFileSync(new URL('../../../package.json', import.meta.url), 'utf8'),
);

/** Returns the versions of `names` that the checkout itself uses. */
export const getPinnedVersions = (...names) =>
  Object.fromEntries(names.map((name) => [name, devDependencies[name]]));

export const react19 = getPinnedVersions('react', 'react-dom');
export const react18 = { react: '18.3.1', 'react-dom': '18.3.1' };
export const testingLibrary = getPinnedVersions('@testing-library/react', '@testing-library/dom');
