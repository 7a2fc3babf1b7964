import { parseFamilyName, quoteText, type Fixture } from '../fixtures';
import { formatNames } from '../stage';
import type { CapturedError } from './capture-errors';
import {
  describeCrash,
  getComponentName,
  getInjectedErrors,
  isCausedBy,
  normalizeError,
} from './crashes';
import {
  findNewMalformedText,
  isBlankPage,
  isSamePage,
  maskNumbers,
  type SampledPage,
} from './page-comparison';
import type { RenderResult } from './render-attempt';
import type { BoundaryKind, State, Variant, Verdict } from './types';

/** One render of the page with `fixture`. */
export interface Attempt {
  readonly fixture: Fixture;
  readonly result: RenderResult;
  readonly page: SampledPage;
  readonly crash?: CapturedError;
}

export interface Classification {
  readonly verdict: Verdict;
  readonly description: string;
  /** Equal for the variants that have the same problem. `undefined` if there is no problem. */
  readonly findingKey?: unknown[];
  /** For a failure that the page ignores. Failures that reach a common node have one cause. */
  readonly failedNames?: string[];
}

/** The renders that a variant is compared with. The functions render on demand. */
export interface References {
  readonly baseline: Attempt;
  getSibling(variant: Variant, state: State): Promise<Attempt | undefined>;
  /** Returns the render of the wrapper with no content, if the page has a wrapper. */
  getEmptyWrapper(): Promise<Attempt | undefined>;
}

type Rule = (
  variant: Variant,
  attempt: Attempt,
  references: References,
) => Promise<Classification | undefined> | Classification | undefined;

/** A family and its members have one cause. */
const getFamilyName = ({ target }: Variant): string => parseFamilyName(target) ?? target;

function getFailedNames(variant: Variant, attempt: Attempt, baseline: Attempt): string[] {
  const [names, earlierNames] = [attempt, baseline].map(({ result }) =>
    result.failedNodes.map(({ name, family }) => family ?? name),
  );
  return [getFamilyName(variant), ...names.filter((name) => !earlierNames.includes(name))];
}

const classifyCrash: Rule = (variant, { crash }) => {
  if (!crash) return undefined;
  const isInjected = isCausedBy(crash, getInjectedErrors(variant));
  const findingKey = [
    crash.selectorName ?? getComponentName(crash),
    isInjected ? 'injected' : normalizeError(crash.error),
  ];
  return { verdict: 'crashed', description: describeCrash(crash), findingKey };
};

const classifySuspension: Rule = (_variant, { result }) => {
  if (!result.isSuspended) return undefined;
  const description = 'No Suspense boundary caught the suspension.';
  return { verdict: 'suspended', description, findingKey: [] };
};

const classifyTimeout: Rule = (_variant, { result: { pendingNames } }) => {
  if (!pendingNames) return undefined;
  const description = pendingNames.length
    ? `Still waiting for ${formatNames(pendingNames)} when the "timeout" elapsed.`
    : 'Did not settle before the "timeout" elapsed.';
  return { verdict: 'timeout', description, findingKey: pendingNames };
};

/** Whether `page` shows nothing apart from the wrapper. */
async function isStoryBlank(page: SampledPage, references: References): Promise<boolean> {
  if (isBlankPage(page.first)) return true;
  const wrapper = await references.getEmptyWrapper();
  return !!wrapper && isSamePage(page, wrapper.page);
}

/** For a variant that equals the baseline: whether that means that the page shows no error. */
async function isIgnoredFailure(variant: Variant, references: References): Promise<boolean> {
  const { page } = references.baseline;
  // A component that only loads data, and never renders anything, cannot show an error.
  if (variant.state !== 'failed' || (await isStoryBlank(page, references))) return false;
  if (!variant.isBlocked) return true;
  // The baseline may itself show the error, which the page then lacks while loading.
  const loading = await references.getSibling(variant, 'loading');
  return !!loading && isSamePage(loading.page, page);
}

const classifyUnchanged: Rule = async (variant, attempt, references) => {
  const { baseline } = references;
  if (!(await isSamePage(attempt.page, baseline.page))) return undefined;
  if (!(await isIgnoredFailure(variant, references))) {
    return { verdict: 'unchanged', description: 'Rendered the same output as the baseline.' };
  }
  const description = 'The failure changes nothing, so the page shows no error.';
  const failedNames = getFailedNames(variant, attempt, baseline);
  return { verdict: 'unchanged', description, findingKey: [], failedNames };
};

const classifyMalformed: Rule = (_variant, { page }, { baseline }) => {
  const text = findNewMalformedText(page.first, baseline.page.first);
  if (!text) return undefined;
  const description = `The page shows ${quoteText(text)}.`;
  return { verdict: 'malformed', description, findingKey: [maskNumbers(text)] };
};

async function describeSwallowedError(
  variant: Variant,
  page: SampledPage,
  references: References,
): Promise<string | undefined> {
  if (isBlankPage(page.first)) return 'shows nothing';
  for (const state of ['loading', 'empty', 'no-items'] as const) {
    const sibling = await references.getSibling(variant, state);
    if (sibling && (await isSamePage(page, sibling.page))) return `looks like the ${state} state`;
  }
  return (await isStoryBlank(page, references)) ? 'shows nothing' : undefined;
}

const classifySwallowed: Rule = async (variant, attempt, references) => {
  if (variant.state !== 'failed') return undefined;
  const symptom = await describeSwallowedError(variant, attempt.page, references);
  if (!symptom) return undefined;
  const description = `After the failure, the page ${symptom}.`;
  const failedNames = getFailedNames(variant, attempt, references.baseline);
  return { verdict: 'swallowed', description, findingKey: [symptom], failedNames };
};

/** One rule for each of `VERDICTS` but `handled`, in that order. */
const RULES = [
  classifyCrash,
  classifySuspension,
  classifyTimeout,
  classifyUnchanged,
  classifyMalformed,
  classifySwallowed,
];

export async function classifyAttempt(
  variant: Variant,
  attempt: Attempt,
  references: References,
): Promise<Classification> {
  for (const rule of RULES) {
    const classification = await rule(variant, attempt, references);
    if (classification) return classification;
  }
  return { verdict: 'handled', description: 'Rendered different output without an error.' };
}

/** Returns the kind of boundary that caught an error or a suspension in `result`, if one did. */
export function getBoundaryKind(
  result: RenderResult,
  baseline: RenderResult,
): BoundaryKind | undefined {
  if (result.uncaughtError || result.isSuspended) return undefined;
  const isStoryRemoved = baseline.isStoryVisible && !result.isStoryVisible;
  if (isStoryRemoved && (result.hasFallback || result.thrown.length > 0)) return 'wrapper';
  const countCaught = ({ thrown }: RenderResult): number =>
    thrown.filter(({ isCaught }) => isCaught).length;
  const hasNewFallback = result.hasFallback && !baseline.hasFallback;
  return hasNewFallback || countCaught(result) > countCaught(baseline) ? 'story' : undefined;
}
