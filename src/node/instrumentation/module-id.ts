import { getRelativePath, hashText } from '../files';

/**
 * Returns the id of the app module at `file`. It is a hash, because a static Storybook publishes no
 * paths. The underscore distinguishes it from a library's name, which cannot start with one.
 */
export const getModuleId = (root: string, file: string): string =>
  `_${hashText(getRelativePath(root, file)).slice(0, 10)}`;
