import { createContext, type Context, type ReactNode } from 'react';
import type { Stage } from '../../src/stage';
import type { Fixtures } from '../../src/fixtures';
import type { MountedStory } from './mounted-story';

/** Gives an inner `withFixtures` decorator access to the outermost one's stage. */
export interface OuterRoot {
  readonly mounted: MountedStory;
  /** The number of enclosing `withFixtures` decorators. */
  readonly depth: number;
}

/** Notifies the decorator that it renders a hidden copy of the story for a state check, on `stage`. */
export interface CheckRender {
  readonly stage: Stage;
  /** Marks the content that is inside the project's decorators. */
  readonly markStory: (story: ReactNode) => ReactNode;
  readonly addLayer: (depth: number, layer: Fixtures) => void;
  readonly depth: number;
}

/** Stored on `globalThis`, because two decorators may come from different package copies. */
function getSharedContext<Value>(name: string): Context<Value | null> {
  const globalObject = globalThis as unknown as Record<symbol, Context<Value | null> | undefined>;
  return (globalObject[Symbol.for(`recoil-stage.${name}`)] ??= createContext<Value | null>(null));
}

export const OuterRootContext = getSharedContext<OuterRoot>('outer-root');
export const CheckRenderContext = getSharedContext<CheckRender>('check-render');
