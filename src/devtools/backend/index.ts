/**
 * The devtools backend: it serves a stage to the panel over a `Channel`, in any host. The command
 * handlers load when the panel first sends a command.
 */
export type { ControlValue } from './history/override';
export type { Controls } from './history/recorder';
export { StoryHistory } from './history/story-history';
export { DISABLED_NOTICE, reportBackendFailure } from './notices';
export { serveNotice, serveSession } from './serve';
export { StageSession, type CheckStory, type SessionOptions } from './stage-session';

// For a dev server that saves stories.
export { applyCodeStyle } from './save-story/code-style';
export { printImports, printSpecifier, type Import } from './save-story/imports';
export { findFreeName } from './save-story/names';
export { printPickedStory } from './save-story/picked-story';
export { printStory, printWithImports, type StoryCode } from './save-story/story-code';
