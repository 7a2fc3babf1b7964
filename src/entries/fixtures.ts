export { asyncVariants } from '../state-check/async-variants';
export {
  captureFixture,
  type CaptureOptions,
  createStage,
  FixtureRoot,
  type BlockedRequest,
  type Call,
  type FixtureRootProps,
  type Stage,
  type StageOptions,
  type Write,
} from '../stage';
export {
  computed,
  defineFixture,
  delayed,
  each,
  failed,
  fake,
  loading,
  overlay,
  real,
  request,
  response,
  sequence,
  type Fixture,
  type FixtureDefinition,
  type Fixtures,
  type GeneratedOptions,
  type GenerateOptions,
  type Given,
  type GivenFor,
  type HintContext,
  type Pair,
  type RequestInfo,
  type RequestTarget,
  type Size,
  type SpecialGiven,
  type Target,
} from '../fixtures';
export { FixtureFileError } from '../fixtures/serialization/file-error';
export { parseFixture } from '../fixtures/serialization/parse';
export { stringifyFixture, type StringifyOptions } from '../fixtures/serialization/write';
export { generated, generateProps, registerTypes, type GeneratePropsOptions } from '../generator';
