export { isViteProtocol, STATIC_FILES_KEY } from './browser/dev-server';
export { installInterceptors } from './install';

export { activatePolicy, runAsRequester, runWithoutRequester } from './policy';
export type { BlockedRequest, NetworkPolicy, RequestData, ResponseData } from './types';
