import { formatNames } from '../stage';
import { formatError } from './crashes';
import type { BoundaryKind, Check, FailureCondition, LeftOut, Verdict } from './types';

const DEFAULT_FAIL_ON: readonly FailureCondition[] = ['crashed', 'timeout'];

export interface VariantReport {
  name: string;
  id: string;
  verdict: Verdict;
  boundary?: BoundaryKind;
  error?: string;
  component?: string;
}

export interface FindingReport {
  verdict: Verdict;
  boundary?: BoundaryKind;
  component?: string;
  isInWrapper?: boolean;
  description: string;
  /** Whether `failOn` lists the verdict or the boundary. */
  isFailure: boolean;
  variants: { name: string; id: string }[];
}

/** A check as JSON, for test reporters, the sidebar and the command line. */
export interface CheckReport {
  /** `'warning'` means that the check is incomplete, or has a finding that is not a failure. */
  status: 'passed' | 'warning' | 'failed';
  results: VariantReport[];
  findings: FindingReport[];
  leftOut: LeftOut[];
  /** Why the check is incomplete. Empty for a complete check. */
  warnings: string[];
}

/** Returns one message for each reason why `check` does not include the page. */
export function getWarnings({ hasTargets, variants, leftOut }: Check): string[] {
  if (variants.length === 0) {
    const reason = hasTargets
      ? 'the page read only atoms that cannot be pending, and whose types are unknown or have no sizes'
      : 'the page read no async or mocked node, and called no fake or mocked request';
    return [`The state check found no variant: ${reason}.`];
  }
  const namesByReason = new Map<string, string[]>();
  for (const { name, cause, reason } of leftOut) {
    if (cause !== 'skip') namesByReason.set(reason, [...(namesByReason.get(reason) ?? []), name]);
  }
  return [...namesByReason].map(
    ([reason, names]) => `The state check left out ${formatNames(names)}. ${reason}`,
  );
}

/** A wrapper's boundary that catches everything is a valid design, so this is not a finding by default. */
export const describeWrapperCatch = (variantId: string): string =>
  `Only the wrapper's boundary caught the ${variantId.endsWith('-loading') ? 'suspension' : 'error'}, and replaced the whole story.`;

export function createReport(check: Check, failOn = DEFAULT_FAIL_ON): CheckReport {
  const isFailure = ({ verdict, boundary }: Pick<VariantReport, 'verdict' | 'boundary'>): boolean =>
    failOn.includes(verdict) || (boundary === 'wrapper' && failOn.includes('wrapper'));
  const results = check.results.map(({ name, id, verdict, boundary, error, component }) => ({
    name,
    id,
    verdict,
    ...(boundary && { boundary }),
    ...(verdict === 'crashed' && { error: formatError(error), component }),
  }));
  const findings = check.findings.map(({ results: members, ...finding }) => ({
    ...finding,
    isFailure: isFailure(finding),
    variants: members.map(({ name, id }) => ({ name, id })),
  }));
  // `failOn` may list what is otherwise no finding: `wrapper`, or `unchanged` while loading.
  const idsInFindings = new Set(findings.flatMap(({ variants }) => variants.map(({ id }) => id)));
  for (const { name, id, verdict, boundary } of results.filter(isFailure)) {
    if (idsInFindings.has(id)) continue;
    const description = failOn.includes(verdict)
      ? `"failOn" lists the verdict "${verdict}".`
      : describeWrapperCatch(id);
    const existing = findings.find((finding) => finding.description === description);
    if (existing) existing.variants.push({ name, id });
    else
      findings.push({ verdict, boundary, description, isFailure: true, variants: [{ name, id }] });
  }

  const warnings = getWarnings(check);
  const status = findings.length > 0 || warnings.length > 0 ? 'warning' : 'passed';
  return {
    status: results.some(isFailure) ? 'failed' : status,
    results,
    findings,
    leftOut: check.leftOut,
    warnings,
  };
}

/** Describes a finding in one line, for example `a failed, b failed: crashed. <List> threw …`. */
export const formatFinding = ({ variants, verdict, description }: FindingReport): string =>
  `${variants.map(({ name }) => name).join(', ')}: ${verdict}. ${description}`;
