export const TEMPORAL_TYPES = [
  'Instant',
  'ZonedDateTime',
  'PlainDate',
  'PlainTime',
  'PlainDateTime',
  'PlainYearMonth',
  'PlainMonthDay',
  'Duration',
] as const;

export type TemporalType = (typeof TEMPORAL_TYPES)[number];

type TemporalNamespace = Record<TemporalType, { from(text: string): object }>;

/** Returns `'PlainDate'` for a `Temporal.PlainDate`, native or from a polyfill, and so on. */
export function getTemporalType(value: object): TemporalType | undefined {
  const tag = (value as { [Symbol.toStringTag]?: unknown })[Symbol.toStringTag];
  if (typeof tag !== 'string') return undefined;
  return TEMPORAL_TYPES.find((type) => tag === `Temporal.${type}`);
}

export const getGlobalTemporal = (): TemporalNamespace | undefined =>
  (globalThis as { Temporal?: TemporalNamespace }).Temporal;
