export interface RecoilEnv {
  RECOIL_DUPLICATE_ATOM_KEY_CHECKING_ENABLED: boolean;
  RECOIL_GKS_ENABLED: Set<string>;
}

export const RETENTION_FLAG = 'recoil_memory_managament_2020';

const CHECKING = 'RECOIL_DUPLICATE_ATOM_KEY_CHECKING_ENABLED';
const variables = (typeof process !== 'undefined' && process.env) || {};
const checking = variables[CHECKING]?.trim().toLowerCase() || 'true';

if (checking !== 'true' && checking !== 'false') {
  throw new Error(`${CHECKING} must be 'true', 'false', or empty: ${checking}`);
}

/**
 * The settings of this copy of the package, initialized from environment variables of the same
 * names.
 */
export const RecoilEnv: RecoilEnv = {
  [CHECKING]: checking === 'true',
  RECOIL_GKS_ENABLED: new Set([
    'recoil_hamt_2020',
    'recoil_sync_external_store',
    'recoil_suppress_rerender_in_callback',
    RETENTION_FLAG,
    ...(variables.RECOIL_GKS_ENABLED?.match(/[^\s,]+/g) ?? []),
  ]),
};

/** React Native has a `window` but no `Window`, so it is recognised apart. */
export const isServer: boolean =
  (typeof window === 'undefined' || typeof Window === 'undefined') &&
  globalThis.navigator?.product !== 'ReactNative';

function detectDevelopment(): boolean {
  try {
    return process.env.NODE_ENV !== 'production';
  } catch {
    // An unbundled module script has no `process`.
    return false;
  }
}

/**
 * Guard code for development with `isDevelopment && process.env.NODE_ENV !== 'production'`. The
 * first half is safe without a `process`, and the second lets a bundler drop the code.
 */
export const isDevelopment: boolean = /* @__PURE__ */ detectDevelopment();
