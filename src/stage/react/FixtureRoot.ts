import {
  createElement,
  Suspense,
  useEffect,
  useLayoutEffect,
  useMemo,
  useRef,
  type ReactElement,
  type ReactNode,
} from 'react';
import { isServer } from '../../core';
import { StoreProvider } from '../../react/StoreProvider';
import { onTypesChange, getPendingTypes, getTypesStatus } from '../../generator';
import { getStageContext } from '../get-context';
import { createInspector } from '../inspector/inspect';
import { createUsageError, type CheckedFixtures, type Target } from '../../fixtures';
import { OPTION_NAMES, splitOptions } from '../options';
import { formatStageLabel } from '../stage-label';
import type { FixtureRootProps, Stage } from '../stage-types';
import { regenerateMocks } from '../mocks/operations';
import type { StageContext } from '../stage-context';
import { useLifetime } from './use-lifetime';
import { RefetchBoundary } from './RefetchBoundary';
import { useStage } from './use-stage';

// React 18 warns about `useLayoutEffect` on the server.
const useEffectBeforePaint = isServer ? useEffect : useLayoutEffect;

/** Suspends until the types have loaded, because they determine which nodes are generated. */
function TypesGate({ children }: { children?: ReactNode }): ReactNode {
  const hasShown = useRef(false);
  useEffect(() => void (hasShown.current = true), []);
  const typesPromise = getPendingTypes();
  // Mounted content stays visible while the types reload.
  if (typesPromise && !hasShown.current) throw typesPromise;
  return children;
}

/** Rendered after the children, so that its cleanup runs after theirs. */
function StageEffects({ context }: { context: StageContext }): null {
  useLifetime(context, () => {
    const release = context.activation.retain();
    return {
      onUnmount() {
        context.requests.refetcher.clearUsedCaches();
        release();
      },
    };
  });
  useEffect(() => {
    return onTypesChange(() => {
      if (getTypesStatus().state === 'ready' && !context.lifecycle.isClosed)
        context.scheduler.runUpdate(() => regenerateMocks(context));
    });
  }, [context]);
  return null;
}

/** Provides `stage` without a Suspense boundary, so that a suspension reaches an outer one. */
export function StageProvider(props: { stage: Stage; children?: ReactNode }): ReactElement {
  const { stage, children } = props;
  const context = useMemo(() => {
    const rendered = getStageContext(stage, 'FixtureRoot');
    rendered.activation.retainUntilMount();
    return rendered;
  }, [stage]);
  return createElement(
    StoreProvider,
    { store: context.roots.own.store },
    createElement(RefetchBoundary, { refetcher: context.requests.refetcher }, children),
    createElement(StageEffects, { context }),
  );
}

/** Returns the element that provides `stage` to `children`, inside a Suspense boundary. */
export function createStageElement(
  stage: Stage,
  fallback: ReactNode,
  children: ReactNode,
): ReactElement {
  const generates = getStageContext(stage, 'FixtureRoot').options.unmocked === 'generate';
  const content = generates ? createElement(TypesGate, null, children) : children;
  return createElement(StageProvider, { stage }, createElement(Suspense, { fallback }, content));
}

function OwnedStageProvider(props: FixtureRootProps): ReactElement {
  const [options, { fixtures, fallback, children }] = splitOptions(props);
  const stage = useStage(fixtures, {
    ...options,
    label: formatStageLabel('a FixtureRoot', fixtures),
  });
  const inspector = useMemo(() => createInspector(stage), [stage]);
  useEffectBeforePaint(() => inspector.setFixtures(fixtures), [inspector, fixtures]);
  return createStageElement(stage, fallback, children);
}

/**
 * Provides a stage and a Suspense boundary, instead of a `RecoilRoot`. A re-render applies only the
 * entries that have changed; the options are read once.
 * @example <FixtureRoot fixtures={[signedIn]} fallback={<Spinner />}><App /></FixtureRoot>
 */
export function FixtureRoot<One extends Target, const List extends readonly unknown[]>(
  checked: FixtureRootProps<CheckedFixtures<One, List>>,
): ReactElement {
  const props = checked as FixtureRootProps;
  const { stage } = props;
  if (stage === undefined) return createElement(OwnedStageProvider, props);
  const ignored = (['fixtures', ...OPTION_NAMES] as const).find(
    (name) => props[name] !== undefined,
  );
  if (!ignored) return createStageElement(stage, props.fallback, props.children);
  throw createUsageError(
    `FixtureRoot was given both a stage and ${ignored}. Pass ${ignored} to createStage instead.`,
  );
}
