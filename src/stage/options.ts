import {
  createOptionError,
  createUsageError,
  describeValue,
  validateChoice,
  validateGenerateOptions,
  validateOptionNames,
} from '../fixtures';
import { getClassName, isPlainObject } from '../values';
import type { InternalOptions, StageOptions } from './stage-types';

export const OPTION_NAMES = [
  'effects',
  'unmocked',
  'network',
  'storage',
  'generate',
  'initializeState',
] as const satisfies (keyof StageOptions)[];

const INTERNAL_NAMES = [
  'activation',
  'hasRealData',
  'label',
  'sideBySide',
  'skipsDelays',
] satisfies (keyof InternalOptions)[];

function validateNetwork(network: unknown): void {
  if (network === undefined || network === 'allow' || network === 'block') return;
  if (!isPlainObject(network) || !Array.isArray(network.allow)) {
    throw createOptionError('network', network, '"allow", "block" or { allow: [...] }');
  }
  for (const [index, url] of (network.allow as unknown[]).entries()) {
    if (typeof url === 'string' || (url && getClassName(url) === 'RegExp')) continue;
    throw createOptionError(`network.allow[${index}]`, url, 'a string or a RegExp');
  }
}

/** Returns a copy, so that later mutation of `options` does not affect the stage. */
export function validateStageOptions(options: InternalOptions = {}): InternalOptions {
  if (!isPlainObject(options)) {
    throw createUsageError(
      `The options of a stage are ${describeValue(options)}. To pass several fixtures, put them in a list.`,
    );
  }
  const own = Object.entries(options).filter(([name]) => !INTERNAL_NAMES.includes(name as never));
  validateOptionNames('A stage', Object.fromEntries(own), OPTION_NAMES);
  const { effects, unmocked, network, generate, initializeState } = options;
  validateChoice('effects', effects, ['unmocked', 'all', 'none']);
  validateChoice('unmocked', unmocked, ['allow', 'warn', 'error', 'generate']);
  validateChoice('storage', options.storage, ['memory', 'real']);
  validateNetwork(network);
  validateGenerateOptions(generate);
  if (initializeState !== undefined && typeof initializeState !== 'function') {
    throw createOptionError('initializeState', initializeState, 'a function');
  }
  return { ...options };
}

/** Splits props or parameters into the stage options and the rest. */
export function splitOptions<All extends StageOptions>(
  all: All,
): [StageOptions, Omit<All, keyof StageOptions>] {
  const pickOptions = (isOption: boolean): object =>
    Object.fromEntries(
      Object.entries(all).filter(([name]) => OPTION_NAMES.includes(name as never) === isOption),
    );
  return [pickOptions(true), pickOptions(false) as All];
}
