import { defineFixture, failed, loading, type Fixture } from '../fixtures';
import type { Stage } from '../stage';
import { findTargets } from './targets';

/**
 * Returns a loading and a failed fixture for each async or mocked selector, async atom and method
 * of a fake that `stage` has used so far. Each has one entry, which overrides the stage's fixtures.
 * @example test.each(asyncVariants(stage))('renders with $name', (variant) => { ... })
 */
export function asyncVariants(stage: Stage): Fixture[] {
  return findTargets(stage, 'asyncVariants')
    .filter(({ canBePending, isAssumed }) => canBePending && !isAssumed)
    .flatMap(({ name }) => [
      defineFixture({ name: `${name} loading`, state: [[name, loading()]] }),
      defineFixture({ name: `${name} failed`, state: [[name, failed(`${name} failed`)]] }),
    ]);
}
