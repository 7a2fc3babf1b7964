// Bundlers resolve `recoil-stage/devtools` to this module under the `production` condition.
export function installDevtools() {}
