import {
  Suspense,
  useLayoutEffect,
  useMemo,
  useState,
  type ReactElement,
  type ReactNode,
} from 'react';
import { FixtureRoot, splitOptions, useStage } from '../../src/stage';
import type { Fixtures } from '../../src/fixtures';
import { StoryBoundary } from './boundary/StoryBoundary';
import { PendingView } from './boundary/views';
import { OuterRootContext, type OuterRoot } from './decorator-contexts';
import { DocsFrame, needsDocsFrame } from './DocsFrame';
import { getDeclaredFixtures, type RecoilParameter } from './parameters';
import { withVariant } from './state-check/selected-variant';
import { formatStoryLabel, type StoryContext } from './story-context';
import { StoryFixtures } from './story-fixtures';
import { MountedStory } from './mounted-story';

interface DecoratorProps {
  /** The argument of `withFixtures`. */
  layer: Fixtures;
  children: ReactNode;
}

/**
 * Adds one decorator's fixtures to the story's stage. `layer` may be a new object on each render.
 */
export function FixtureLayer(props: DecoratorProps & OuterRoot): ReactElement {
  const { mounted, depth, layer, children } = props;
  mounted.addLayer(depth, layer);
  useLayoutEffect(() => mounted.updateLayer(depth, layer), [mounted, depth, layer]);
  const innerContext = useMemo(() => ({ mounted, depth: depth + 1 }), [mounted, depth]);
  return <OuterRootContext.Provider value={innerContext}>{children}</OuterRootContext.Provider>;
}

interface RootProps extends DecoratorProps {
  context: StoryContext;
  parameter: RecoilParameter;
}

/**
 * Owns a story's stage while the story is mounted. Storybook reruns loaders and decorators whenever
 * an arg changes, so the stage must live in component state.
 */
function StagedStory({ context, parameter, layer, children }: RootProps): ReactElement {
  const [options, { fallback }] = splitOptions(parameter);
  const [fixtures] = useState(
    () => new StoryFixtures(context, withVariant(context, parameter), [layer]),
  );
  const storyOptions = {
    label: formatStoryLabel(context),
    sideBySide: context.viewMode === 'docs',
    // A story that does not use Recoil keeps the real network and storage.
    activation: context.parameters.recoil ? 'immediate' : 'first-use',
  } as const;
  const stage = useStage(fixtures.initial, { ...options, ...storyOptions });
  const mounted = MountedStory.getOrCreate(stage, context, fixtures);

  useLayoutEffect(() => mounted.connect(), [mounted]);
  useLayoutEffect(() => mounted.applyArgs(context), [mounted, context]);

  const pending = fallback === undefined ? <PendingView inspector={mounted.inspector} /> : fallback;
  return (
    <FixtureLayer mounted={mounted} depth={0} layer={layer}>
      <FixtureRoot stage={stage}>
        <StoryBoundary recovery={mounted.recovery} explainError={mounted.explainError}>
          <Suspense fallback={pending}>{children}</Suspense>
        </StoryBoundary>
      </FixtureRoot>
    </FixtureLayer>
  );
}

export function StoryRoot(props: RootProps): ReactElement {
  const { context, parameter, layer } = props;
  const isFramed = needsDocsFrame(context, [layer, getDeclaredFixtures(parameter)]);
  return isFramed ? <DocsFrame context={context} /> : <StagedStory {...props} />;
}
