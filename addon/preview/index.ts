import type { PreviewAddon } from 'storybook/internal/csf';
import { installInterceptors } from '../../src/network';
import { enableBoundControls, recordArgTypes } from './args/arg-types';
import { watchProjectLevel } from './project-parameter';
import { throwUnexpectedFailure } from './mounted-stories';
import type { RecoilParameters } from './parameters';
import { prepareBeforeRender } from './preparation';
import { checkAsTest } from './state-check/check-as-test';
import { VARIANT_MENU } from './state-check/selected-variant';
import type { StoryContext } from './story-context';
import { withFixtures } from './with-fixtures';

watchProjectLevel();
installInterceptors();

export const decorators = [withFixtures()];
export const argTypesEnhancers = [recordArgTypes, enableBoundControls];
export const globalTypes = { recoilVariant: VARIANT_MENU };
export const initialGlobals: { recoilVariant?: string } = { recoilVariant: undefined };
export const beforeEach = prepareBeforeRender;

/** Returns a promise only for a story that has `checkStates`. */
export function afterEach(context: StoryContext): Promise<void> | void {
  throwUnexpectedFailure(context);
  return checkAsTest(context);
}

const annotations = {
  decorators,
  argTypesEnhancers,
  globalTypes,
  initialGlobals,
  beforeEach,
  afterEach,
};

type Addon = PreviewAddon<{ parameters: RecoilParameters }>;

/**
 * The addon, for CSF factories. The function also has the annotations as properties, because
 * Storybook silently ignores a function that is listed without being called.
 * @example definePreview({ addons: [recoilStage()] })
 */
const recoilStage = Object.assign(() => annotations as Addon, annotations);

export default recoilStage;
