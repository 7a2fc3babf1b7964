import { getGlobalTemporal, type TemporalType } from '../../../values';

/**
 * Parses `text` with the class of `sample`, which may come from a polyfill, or else with the global
 * class. Returns `undefined` for invalid text.
 */
export function parseTemporal(
  text: string,
  type: TemporalType,
  sample?: object,
): object | undefined {
  const temporalClass = (sample?.constructor ?? getGlobalTemporal()?.[type]) as {
    from(text: string): object;
  };
  try {
    return temporalClass.from(text.trim());
  } catch {
    return undefined;
  }
}
