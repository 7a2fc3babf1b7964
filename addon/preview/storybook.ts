export { fromArg } from './args/from-arg';
export { getStage } from './mounted-stories';
export type { RecoilParameter, RecoilParameters } from './parameters';
export { withFixtures } from './with-fixtures';
export { getStoryRoute, type RouteParameter, type StoryRoute } from './story-route';
