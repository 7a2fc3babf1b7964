import { useMemo, type ReactElement, type ReactNode } from 'react';
import { createInspector, StageProvider, splitOptions } from '../../../src/stage';
import { waitForNextTask, type CheckHost } from '../../../src/state-check';
import type { Fixtures } from '../../../src/fixtures';
import { getGeneratedArgs } from '../args/generated-args';
import { CheckRenderContext, type CheckRender } from '../decorator-contexts';
import { getDeclaredFixtures, readParameter } from '../parameters';
import { formatStoryLabel, type StoryContext } from '../story-context';
import { StoryFixtures } from '../story-fixtures';

const ACT_FLAG = 'IS_REACT_ACT_ENVIRONMENT';

/** A browser delays each nested timer by 4 ms. A timer that a message handler starts is not nested. */
function resetTimerNesting(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

/** Gives `container` the canvas's size, and makes it invisible and inert. */
function prepareHiddenContainer(container: HTMLElement): () => void {
  container.style.cssText = 'position:fixed;inset:0;overflow:auto';
  container.inert = true;
  // The copy's portals are appended after the body's current children.
  const style = document.createElement('style');
  style.textContent = `body > :nth-child(n + ${document.body.childElementCount + 1}) { opacity: 0 !important; pointer-events: none !important }`;
  document.head.append(style);
  // The copy's radio buttons share their groups with the story in the canvas, and uncheck them.
  const checkedRadios = document.querySelectorAll<HTMLInputElement>('input[type=radio]:checked');
  // React's production build has no `act`, so stories are always checked without it.
  const previousActFlag: unknown = Reflect.get(globalThis, ACT_FLAG);
  if (previousActFlag) Reflect.set(globalThis, ACT_FLAG, false);
  return () => {
    style.remove();
    for (const radio of checkedRadios) radio.checked = true;
    if (previousActFlag) Reflect.set(globalThis, ACT_FLAG, previousActFlag);
  };
}

/** Creates a host that renders copies of the story, with its current args and all of its decorators. */
export function createStoryHost(context: StoryContext, layers: readonly Fixtures[]): CheckHost {
  const parameter = readParameter(context);
  const [options] = splitOptions(parameter);
  const fixtures = new StoryFixtures(context, getDeclaredFixtures(parameter), [...layers]);
  const Story = context.unboundStoryFn!;
  return {
    get fixtures() {
      return fixtures.resolve();
    },
    options: {
      ...options,
      network: options.network ?? 'block',
      label: `the check of ${formatStoryLabel(context)}`,
      sideBySide: true,
    },
    ignoredTree: context.canvasElement,
    hasWrapper: true,
    get generatedProps() {
      return getGeneratedArgs(context);
    },
    render(stage, markStory) {
      // If the story has never rendered, its decorators have not added their fixtures yet.
      const addLayer = (depth: number, layer: Fixtures): void => {
        if (fixtures.hasLayer(depth) || !fixtures.setLayer(depth, layer)) return;
        createInspector(stage).setFixtures(fixtures.resolve());
      };
      return (
        <CheckRenderContext.Provider value={{ stage, markStory, addLayer, depth: 0 }}>
          <Story {...context} />
        </CheckRenderContext.Provider>
      );
    },
    prepareContainer: prepareHiddenContainer,
    async step(change, length) {
      change();
      if (length !== 'waiting') await resetTimerNesting();
      await waitForNextTask();
    },
  };
}

interface CheckRenderProps {
  checkRender: CheckRender;
  layer: Fixtures;
  children: ReactNode;
}

/** The decorator's output in a hidden copy of a story, which has no panel, Controls or error view. */
export function CheckRenderRoot(props: CheckRenderProps): ReactElement {
  const { checkRender, layer, children } = props;
  const { stage, addLayer, depth } = checkRender;
  addLayer(depth, layer);
  const innerContext = useMemo(() => ({ ...checkRender, depth: depth + 1 }), [checkRender, depth]);
  const story = (
    <CheckRenderContext.Provider value={innerContext}>{children}</CheckRenderContext.Provider>
  );
  return depth > 0 ? story : <StageProvider stage={stage}>{story}</StageProvider>;
}
