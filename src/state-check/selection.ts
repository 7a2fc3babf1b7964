import { createOptionError, parseFamilyName } from '../fixtures';
import { EMPTIED_STATES, STATES, type CheckOptions, type LeftOut, type Variant } from './types';

const STATE_ORDER = [...STATES, ...EMPTIED_STATES];

export const CHECK_OPTION_NAMES = [
  'skip',
  'limit',
  'timeout',
  'error',
] as const satisfies (keyof CheckOptions)[];

/** `owner` names the options in messages, such as `parameters.recoil.checkStates`. */
export function validateCheckOptions(owner: string, options: CheckOptions): void {
  const { skip = [], limit = 0, timeout = 0, error = Error } = options;
  if (!Array.isArray(skip) || skip.some((name) => typeof name !== 'string')) {
    throw createOptionError(
      `skip of ${owner}`,
      skip,
      'a list of names, such as ["userState failed"]',
    );
  }
  if (typeof limit !== 'number' || !(limit >= 0))
    throw createOptionError(`limit of ${owner}`, limit, 'a count');
  if (typeof timeout !== 'number' || !(timeout >= 0)) {
    throw createOptionError(`timeout of ${owner}`, timeout, 'milliseconds');
  }
  if (typeof error !== 'function')
    throw createOptionError(`error of ${owner}`, error, '(name) => an error');
}

export const createExclusion = (
  { name, id }: Variant,
  cause: LeftOut['cause'],
  reason: string,
): LeftOut => ({
  name,
  id,
  cause,
  reason,
});

function isSkipped(variant: Variant, skip: readonly string[]): boolean {
  const { name, id, target, state } = variant;
  const family = parseFamilyName(target);
  const names = [name, id, target, ...(family ? [family, `${family} ${state}`] : [])];
  return names.some((candidate) => skip.includes(candidate));
}

/** Returns the variants that `skip` and `limit` exclude. */
export function getExclusions(variants: Variant[], options: CheckOptions): LeftOut[] {
  const { skip = [], limit = Infinity } = options;
  const skipped = variants.filter((variant) => isSkipped(variant, skip));
  // The limit drops sizes first, because most bugs show while loading or after a failure.
  const overLimit = variants
    .filter((variant) => !skipped.includes(variant))
    .sort((a, b) => STATE_ORDER.indexOf(a.state) - STATE_ORDER.indexOf(b.state))
    .slice(limit);
  return [
    ...skipped.map((variant) => createExclusion(variant, 'skip', 'It is listed in "skip".')),
    ...overLimit.map((variant) =>
      createExclusion(variant, 'limit', `It is beyond the "limit" of ${limit} variants.`),
    ),
  ];
}
