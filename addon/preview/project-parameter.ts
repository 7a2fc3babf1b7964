import { isValidElement } from 'react';
import { SET_GLOBALS } from 'storybook/internal/core-events';
import { addons } from 'storybook/preview-api';
import { isPlainObject } from '../../src/values';
import type { CheckLevel, RecoilParameter, RecoilParameters } from './parameters';
import { addStoryEdge } from './state-check/story-edge';

// Storybook merges a parameter across project, component and story only if it is a plain object at
// every level, and treats a React element as one. An array at project level therefore prevents the
// component's and the story's records from merging, and two fallback elements are merged into one.
// A decorator sees only the result, so such project-level values are stored under this key first.

const PROJECT = 'inheritedFromProject';

interface Annotations {
  decorators?: unknown;
  parameters?: RecoilParameters;
}

function separateProjectParameter(project: Annotations): void {
  const recoil = project.parameters?.recoil;
  if (!isPlainObject(recoil)) return;
  const merged: RecoilParameter = { ...recoil };
  const separated: RecoilParameter = {};
  const moveOption = (name: keyof RecoilParameter): void => {
    Object.assign(separated, { [name]: merged[name] });
    delete merged[name];
  };
  if (merged.fixtures !== undefined && !isPlainObject(merged.fixtures)) moveOption('fixtures');
  if (isValidElement(merged.fallback)) moveOption('fallback');
  if (typeof merged.checkStates === 'string') moveOption('checkStates');
  if (Object.keys(separated).length === 0) return;
  // Storybook neither merges a function nor sends it to the manager.
  const withSeparated = { ...merged, [PROJECT]: () => separated };
  project.parameters = { ...project.parameters, recoil: withSeparated };
}

function prepareProject(project: Annotations | undefined): void {
  if (!project) return;
  separateProjectParameter(project);
  addStoryEdge(project);
}

/** `setProjectAnnotations` and `definePreview` assign this global before any story is composed. */
function watchGlobalAnnotations(): void {
  const name = 'globalProjectAnnotations';
  if (Object.getOwnPropertyDescriptor(globalThis, name)?.set) return;
  let project = Reflect.get(globalThis, name) as Annotations | undefined;
  prepareProject(project);
  Reflect.defineProperty(globalThis, name, {
    configurable: true,
    get: () => project,
    set: (next: Annotations | undefined) => prepareProject((project = next)),
  });
}

interface Preview {
  storyStoreValue?: { projectAnnotations?: Annotations };
}

export function watchProjectLevel(): void {
  watchGlobalAnnotations();
  // Storybook emits `SET_GLOBALS` after it loads the project annotations and before it prepares a
  // story.
  const onProjectRead = (): void => {
    const preview = Reflect.get(globalThis, '__STORYBOOK_PREVIEW__') as Preview | undefined;
    prepareProject(preview?.storyStoreValue?.projectAnnotations);
  };
  void addons.ready().then((channel) => channel.on(SET_GLOBALS, onProjectRead));
}

/**
 * Reverses `separateProjectParameter`, and restores the story's own `fallback` element unmerged.
 */
export function restoreProjectParameter(recoil: RecoilParameter, story: unknown): RecoilParameter {
  const { [PROJECT]: project, ...merged } = recoil as RecoilParameter & {
    [PROJECT]?: () => RecoilParameter;
  };
  const own = (story as Annotations | undefined)?.parameters?.recoil?.fallback;
  const inherited = project?.() ?? {};
  const { fixtures = inherited.fixtures, fallback = inherited.fallback } = merged;
  // A story that only sets `skip` inherits the project's level.
  const level = inherited.checkStates as CheckLevel | undefined;
  const { checkStates = level } = merged;
  return {
    ...merged,
    fixtures,
    fallback: isValidElement(own) ? own : fallback,
    checkStates: isPlainObject(checkStates) ? { level, ...checkStates } : checkStates,
  };
}
