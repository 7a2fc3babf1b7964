import { findLibrary, type ObjectSchema, type TypeSchema } from '../schema';
import type { GenerationContext, ShapeGenerator } from './context';
import { generateDate, generateNumber } from './primitives';
import { generateDurationSeconds } from './rules/dates';

/** A library's export: callable, constructible, and with static members of the same type. */
interface Export {
  (...args: unknown[]): unknown;
  new (...args: unknown[]): unknown;
  readonly [member: string]: Export;
}

interface LibraryRequest {
  /** The module's namespace, or its default export if that has the member. */
  readonly getExport: (name: string) => Export;
  readonly shape: ObjectSchema;
  readonly context: GenerationContext;
  readonly generate: ShapeGenerator;
}

const UNKNOWN: TypeSchema = { kind: 'unknown', reason: 'any' };
const HOUR_MS = 3_600_000;

function createLuxonValue({ getExport, shape, context }: LibraryRequest): unknown {
  const date = generateDate(context);
  if (shape.name === 'Duration')
    return getExport('Duration').fromObject({ seconds: generateDurationSeconds(context) });
  if (shape.name !== 'Interval') return getExport('DateTime').fromJSDate(date);
  return getExport('Interval').fromDateTimes(date, new Date(Number(date) + HOUR_MS));
}

/** For Day.js and Moment, which share this API. */
function createMomentValue({ getExport, shape, context }: LibraryRequest): unknown {
  const create = getExport('default');
  return shape.name === 'Duration'
    ? create.duration?.(generateDurationSeconds(context) * 1000)
    : create(generateDate(context));
}

function createDecimalValue({ getExport, shape, context }: LibraryRequest): unknown {
  const Class = getExport(shape.name!) ?? getExport('default');
  return new Class(String(generateNumber({}, context)));
}

function createImmutableValue({ getExport, shape, context, generate }: LibraryRequest): unknown {
  const { name = '', typeArguments: [first = UNKNOWN, second = UNKNOWN] = [] } = shape;
  const generatePlain = (plain: TypeSchema): unknown => generate(plain, context, undefined);
  if (name.startsWith('Record')) return (getExport('Record')(generatePlain(first)) as Export)();
  if (name === 'MapOf') return getExport('Map')(generatePlain(first));
  if (name.endsWith('Map'))
    return getExport(name)(generatePlain({ kind: 'map', key: first, value: second }));
  return getExport(name)(
    generatePlain({ kind: name.endsWith('Set') ? 'set' : 'array', item: first }),
  );
}

function createTemporalValue({ getExport, shape, context }: LibraryRequest): unknown {
  const iso = generateDate(context).toISOString();
  const textByClass: Record<string, string> = {
    Instant: iso,
    ZonedDateTime: `${iso}[UTC]`,
    Duration: `PT${generateDurationSeconds(context)}S`,
  };
  // The plain classes read their part of a date-time that has no `Z`.
  return getExport('Temporal')[shape.name!]?.from(textByClass[shape.name!] ?? iso.slice(0, -1));
}

const FACTORIES: Record<string, (request: LibraryRequest) => unknown> = {
  dayjs: createMomentValue,
  moment: createMomentValue,
  luxon: createLuxonValue,
  'decimal.js': createDecimalValue,
  'bignumber.js': createDecimalValue,
  immutable: createImmutableValue,
  Temporal: createTemporalValue,
  '@js-temporal/polyfill': createTemporalValue,
  'temporal-polyfill': createTemporalValue,
};

/** Creates a value with the app's own copy of a library. Returns `undefined` if it is not loaded. */
export function generateLibraryValue(
  shape: ObjectSchema,
  context: GenerationContext,
  generate: ShapeGenerator,
): unknown {
  const namespace = findLibrary(shape.library!) as Export | undefined;
  if (!namespace) return undefined;
  const getExport = (name: string): Export =>
    name === 'default'
      ? (namespace.default ?? namespace)
      : (namespace[name] ?? namespace.default?.[name]);
  return FACTORIES[shape.library!]?.({ getExport, shape, context, generate });
}
