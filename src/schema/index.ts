export * from './union-option';
export {
  validateValue,
  matchesSchema,
  type ValidationError,
  type ValidationCache,
} from './validate';
export * from './coerce';
export * from './describe';
export * from './infer';
export { iterateTypedChildren, matchesKind } from './match';
export * from './resolve';
export type * from './type-schema';
export { getChildSchema } from './child-schema';
export * from './types-file';
export * from './declarations';
export * from './module-loaders';
export { findTypesFileDefect } from './types-file-defects';
