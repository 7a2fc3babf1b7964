import { useEffect, useReducer, type ReactNode } from 'react';
import { collectEntries, getMockDescriptor, type Entry } from '../../src/fixtures';
import { needsValidation } from '../../src/stage';
import { getPendingTypes } from '../../src/generator';
import { publishGeneratedArgs } from './args/publish-args';
import { TypesPendingView } from './boundary/views';
import { hasLinkToOpen } from './story-backend';
import { getDeclaredFixtures, readParameter } from './parameters';
import {
  needsVariantDiscovery,
  isSizeSelected,
  loadVariants,
} from './state-check/selected-variant';
import { isInCanvas, type StoryContext } from './story-context';
import { loadDeclarations, receiveTypes } from './types';

/** A file's entry needs its type, which decides whether a string becomes a `Date`. */
const needsType = (entry: Entry): boolean =>
  needsValidation(entry) || getMockDescriptor(entry.mockValue).kind === 'generated';

function needsTypes(context: StoryContext): boolean {
  try {
    const parameter = readParameter(context);
    // A link contains a fixture file.
    if (!parameter.disable && isInCanvas(context) && hasLinkToOpen(context.id)) return true;
    const entries = collectEntries(getDeclaredFixtures(parameter));
    return parameter.unmocked === 'generate' || isSizeSelected(context) || entries.some(needsType);
  } catch {
    // The decorator reports the invalid parameter.
    return false;
  }
}

/** The mounts that show `TypesPendingView` until their classes have loaded, after the types. */
const pendingMounts = new WeakSet<AbortSignal>();

const isWaitingForTypes = (context: StoryContext): boolean =>
  pendingMounts.has(context.abortSignal) || (!!getPendingTypes() && needsTypes(context));

const isPrepared = (context: StoryContext): boolean =>
  !isWaitingForTypes(context) && !needsVariantDiscovery(context);

async function prepareStory(context: StoryContext): Promise<void> {
  if (needsTypes(context)) {
    await loadDeclarations().finally(() => pendingMounts.delete(context.abortSignal));
  }
  if (needsVariantDiscovery(context)) await loadVariants(context);
}

/** The mounts that `prepareBeforeRender` renders again once they are prepared. */
const deferredMounts = new WeakSet<AbortSignal>();

/**
 * Makes Storybook's render wait for the story's types, classes and variants, so that play functions and
 * screenshots see the final page. The story's loaders and `beforeEach` have run by then.
 */
export function prepareBeforeRender(context: StoryContext): void {
  receiveTypes();
  const { renderToCanvas } = context;
  if (!renderToCanvas || (isPrepared(context) && !needsTypes(context))) return;
  deferredMounts.add(context.abortSignal);
  context.renderToCanvas = async () => {
    // The first render shows only `TypesPendingView`.
    if (isWaitingForTypes(context)) {
      pendingMounts.add(context.abortSignal);
      await renderToCanvas();
    }
    await prepareStory(context);
    publishGeneratedArgs(context);
    if (!context.abortSignal.aborted) await renderToCanvas();
  };
}

/**
 * Defers `children` until the story is prepared. A composed story in a test has no
 * `renderToCanvas`.
 */
export function WhenPrepared(props: { context: StoryContext; children: ReactNode }): ReactNode {
  const { context, children } = props;
  const [, forceRender] = useReducer((count: number) => count + 1, 0);
  const isReady = isPrepared(context);
  useEffect(() => {
    if (!isReady && !deferredMounts.has(context.abortSignal))
      void prepareStory(context).then(forceRender);
  }, [isReady, context]);
  if (isReady) return children;
  return isWaitingForTypes(context) ? <TypesPendingView /> : null;
}
