// Resolves this package to its build, and React to version 18, because Recoil does not run on 19.
import { registerHooks } from 'node:module';

const REACT_18_PACKAGES = /^(react|react-dom|recoil|@testing-library\/react)(\/|$)/;
const react18Manifest = new URL('../../test/react18/package.json', import.meta.url).href;

registerHooks({
  resolve: (specifier, context, nextResolve) =>
    nextResolve(
      specifier,
      REACT_18_PACKAGES.test(specifier) ? { ...context, parentURL: react18Manifest } : context,
    ),
});
