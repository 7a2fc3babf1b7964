import { isError } from '../../../src/values';
import type { Inspector, NodeInfo } from '../../../src/stage';
import { findErrorOrigin } from '../../../src/state-check';
import { createUsageError } from '../../../src/fixtures';
import { ORIGINAL_RECOIL_FIX, SOURCE_PLACEHOLDER_HINT } from '../../../src/devtools/protocol';

/** An error that reached the story's outermost boundary, with its known cause. */
export interface Failure {
  readonly title: string;
  readonly error: unknown;
  readonly hint?: string;
  /** Whether a fixture or a mock specified the error. */
  readonly isExpected: boolean;
}

/** The errors that the original Recoil's hooks throw without their own root, or on React 19. */
const ORIGINAL_RECOIL_ERROR = /must be used inside a <RecoilRoot>|ReactCurrentDispatcher/;

function describeNodeFailure(inspector: Inspector, error: unknown): Failure | undefined {
  const failed = inspector.nodes().filter(({ loadable }) => loadable?.state === 'hasError');
  const byId = new Map(failed.map((report) => [report.id, report]));
  const getFailedDependencies = ({ dependencies }: NodeInfo): NodeInfo[] =>
    dependencies.flatMap((id) => byId.get(id) ?? []);
  const origin = findErrorOrigin(failed, error);
  if (!origin) return undefined;

  // A selector may catch a mocked error and throw a different one.
  const causes = new Set([origin]);
  for (const cause of causes) for (const input of getFailedDependencies(cause)) causes.add(input);
  const isExpected = [...causes].some(({ replaced }) => replaced);
  return { title: `${origin.name} failed`, error, isExpected };
}

function describeOriginalRecoilFailure(error: unknown): Failure | undefined {
  if (!isError(error) || !ORIGINAL_RECOIL_ERROR.test(error.message)) return undefined;
  return {
    title: 'This story uses the original Recoil',
    error: createUsageError(
      'This story\'s components seem to import the original "recoil", which fixtures cannot reach. ' +
        'Under Vitest add the plugin from "recoil-stage/vite", under Jest map "^recoil$" to ' +
        '"recoil-stage", and in Storybook leave replaceRecoil on. ' +
        `Or install recoil-stage under that name: ${ORIGINAL_RECOIL_FIX}, where ${SOURCE_PLACEHOLDER_HINT}`,
    ),
    hint: `It threw: ${error.message}`,
    isExpected: false,
  };
}

/**
 * Returns `undefined` for a bug in a component, which Storybook reports. If `isEdited`, the addon
 * reports it instead, because Storybook would unmount the stage and the edit could not be undone.
 */
export function describeFailure(
  inspector: Inspector,
  error: unknown,
  isEdited: boolean,
): Failure | undefined {
  const known = describeNodeFailure(inspector, error) ?? describeOriginalRecoilFailure(error);
  if (known || !isEdited) return known;
  return {
    title: 'The story threw while rendering the edited state',
    error,
    hint: 'Change or restore the edit to bring it back.',
    isExpected: false,
  };
}
