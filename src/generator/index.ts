export { coerceMockToType } from './coercion';
export { parseCommentHints } from './comment-hints';
export { getAtomDefault, getAtomRole, isUntypedAtom } from './data-atoms';
export { generateValue } from './generate';
export { generated } from './generated';
export { getCatalog } from './linking/get-catalog';
export {
  generateAtomReference,
  generateMockValue,
  isAsyncOrClient,
  type TargetOptions,
} from './mock-value';
export {
  generateMissingProps,
  generateProps,
  generateRouteParams,
  type GeneratePropsOptions,
} from './props';
export * from './registry';
export { generateResponseBody } from './responses';
export { getTargetType, hasUntypedPayload, isClient, type TargetType } from './target-type';
export { findTypedRequest } from './request-types';
