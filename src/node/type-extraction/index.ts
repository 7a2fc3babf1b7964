export { extractTypes } from './extract';
export type { RecoilStageOptions } from './options';
export { formatReport, printTypes } from './report';
export {
  JAVASCRIPT_PROJECT_NOTE,
  type ExtractionRequest,
  type ExtractionResult,
  type ModuleImport,
} from './request';
export { canAffectTypes, TypesSource } from './types-source';
