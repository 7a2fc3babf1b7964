import type { Store } from '../model/store';
import { getGlobalSingleton } from '../primitives/global-singleton';

/** In development, an outermost `RecoilRoot` behaves as if it were nested in `store`, if that is set. */
export const devtoolsHost = /* @__PURE__ */ getGlobalSingleton<{ store?: Store }>(
  'devtoolsHost',
  {},
);
