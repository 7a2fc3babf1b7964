import { createEditingFeature } from './editing';
import { createSearchFeature } from './search';
import { createHistoryFeature } from './history';
import { createSaveStoryFeature } from './save-story';
import { createSharingFeature } from './sharing';
import { createVariantsFeature } from './variants';

/** The feature factories, called once per mount. */
export const FEATURES = [
  createEditingFeature,
  createSearchFeature,
  createHistoryFeature,
  createSaveStoryFeature,
  createSharingFeature,
  createVariantsFeature,
];
