import { useContext, useEffect, useSyncExternalStore, type ReactElement } from 'react';
import { createUsageError, type Fixtures } from '../../src/fixtures';
import { getTypesStatus, onTypesChange } from '../../src/generator';
import { resolveArgs } from './args/generated-args';
import { notifyDisabled } from './story-backend';
import { OuterRootContext, CheckRenderContext } from './decorator-contexts';
import { readParameter } from './parameters';
import { WhenPrepared } from './preparation';
import { getSelectedVariant } from './state-check/selected-variant';
import { CheckRenderRoot } from './state-check/story-host';
import { isInCanvas, type StoryContext } from './story-context';
import { guardRenderFunction, repairStorybookHooks } from './storybook-hooks';
import { FixtureLayer, StoryRoot } from './StoryRoot';
import { receiveTypes } from './types';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- each story has its own args
type Story = (update?: any) => ReactElement;

interface Props {
  Story: Story;
  context: StoryContext;
}

/**
 * Passes `args` explicitly: the copies of a story on a docs page share one current context in
 * Storybook, so a copy that renders late would get the args of another.
 */
function InnerStory({ Story, context }: Props): ReactElement {
  repairStorybookHooks(context);
  // Required props are generated again when the types change.
  useSyncExternalStore(onTypesChange, getTypesStatus, getTypesStatus);
  return <Story args={resolveArgs(context)} originalStoryFn={guardRenderFunction(context)} />;
}

function Decorated({ Story, context, layer }: Props & { layer: Fixtures }): ReactElement {
  const outer = useContext(OuterRootContext);
  const checkRender = useContext(CheckRenderContext);
  const parameter = readParameter(context);
  const disabledStoryId = parameter.disable && isInCanvas(context) ? context.id : undefined;
  useEffect(
    () => (disabledStoryId === undefined ? undefined : notifyDisabled(disabledStoryId)),
    [disabledStoryId],
  );

  const story = <InnerStory Story={Story} context={context} />;
  if (parameter.disable) return story;
  if (checkRender) {
    return (
      <CheckRenderRoot checkRender={checkRender} layer={layer}>
        {story}
      </CheckRenderRoot>
    );
  }
  if (outer?.mounted.context.id === context.id) {
    return (
      <FixtureLayer {...outer} layer={layer}>
        {story}
      </FixtureLayer>
    );
  }
  return (
    <WhenPrepared key={`${context.id} ${getSelectedVariant(context)}`} context={context}>
      <StoryRoot context={context} parameter={parameter} layer={layer}>
        {story}
      </StoryRoot>
    </WhenPrepared>
  );
}

type Decorator = (Story: Story, context: StoryContext) => ReactElement;

/**
 * The addon's decorator, for manual use. However often it is applied, a story has one stage, in
 * which `parameters.recoil.fixtures` overrides `fixtures`.
 * @example decorators: [withFixtures([signedIn])]
 */
export function withFixtures(fixtures: Fixtures = null): Decorator {
  if (typeof fixtures === 'function') {
    throw createUsageError(
      'withFixtures makes the decorator, so call it: decorators: [withFixtures()].',
    );
  }
  return function withStage(Story, context) {
    receiveTypes();
    return <Decorated Story={Story} context={context} layer={fixtures} />;
  };
}
