export { findVariants, runCheck } from './check';
export { findErrorOrigin } from './error-origin';
export { waitForNextTask, type CheckHost } from './render-attempt';
export * from './report';
export { CHECK_OPTION_NAMES, validateCheckOptions } from './selection';
export * from './types';
export { Variants } from './variants';
