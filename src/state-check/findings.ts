import { isDeepEqual } from '../fixtures';
import type { Finding, StateResult } from './types';
import type { Classification } from './verdict';

interface Cause {
  readonly key: unknown[];
  readonly failedNames: Classification['failedNames'];
  readonly finding: Finding;
}

/** Groups results by cause. */
export class FindingCollector {
  readonly findings: Finding[] = [];
  private readonly causes: Cause[] = [];

  addResult(result: StateResult, classification: Classification, isInWrapper: boolean): void {
    const { findingKey, failedNames, description } = classification;
    if (!findingKey) return;
    const { verdict, boundary, component } = result;
    const key = [verdict, boundary, isInWrapper, ...findingKey];
    const existing = this.causes.find(
      (cause) =>
        isDeepEqual(cause.key, key) &&
        (failedNames?.some((name) => cause.failedNames?.includes(name)) ?? true),
    );
    if (existing) return void existing.finding.results.push(result);

    const finding: Finding = { verdict, boundary, component, description, results: [result] };
    if (isInWrapper) {
      Object.assign(finding, { isInWrapper, description: `In the wrapper: ${description}` });
    }
    this.causes.push({ key, failedNames, finding });
    this.findings.push(finding);
  }
}
