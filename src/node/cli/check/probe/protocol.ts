import type { CheckReport } from '../../../../state-check';

/** The state of the current story, as the probe in the preview page observes it. */
export interface StorySnapshot {
  /** Storybook has rendered the story and run its play function. */
  isFinished: boolean;
  /** `replaced`: a project decorator renders something else, such as a Suspense fallback. */
  content: 'visible' | 'empty' | 'replaced';
  /** An error that Storybook reported, or that a project decorator caught. */
  error?: string;
  /** The story's stage has no pending work, other than `loading()` mocks. */
  isStageSettled: boolean;
  /** The time since the last DOM mutation. */
  idleMs: number;
  /** The page's text while `content` is `replaced`. */
  fallbackText?: string;
}

export interface Probe {
  /** Resolves once Storybook has loaded the project's annotations. */
  initialize(): Promise<void>;
  selectStory(id: string, variantId?: string): void;
  /** Returns `undefined` if the current story has no stage. */
  checkStates(): Promise<CheckReport | undefined>;
  getSnapshot(): StorySnapshot;
}

export interface ProbeGlobal {
  recoilStageProbe?: Probe;
}
