import { generateValue } from '../../../generator';
import { inferSchema, type Field, type RootSchema } from '../../../schema';
import {
  getChild,
  getChildren,
  isContainer,
  isCloneableInstance,
  isPlainObject,
  getValueKind,
  setAtPath,
} from '../../../values';
import type { GeneratedSize } from '../../protocol';
import { CommandError } from '../command-error';
import { ID_FIELD } from './id-lists';
import { getDeclaredType } from './node-type';
import { getSampleValues } from './samples';
import type { ValueCursor } from './value-cursor';

const MAX_DEPTH = 6;
const MAX_ATTEMPT_COUNT = 8;
const SCALAR_KINDS = 'string number bigint boolean date temporal literal null undefined'.split(' ');

/** Added to the seed, so that each click on Generate gives different data. */
let generationCount = 0;

export function canGenerate(cursor: ValueCursor): boolean {
  return (
    cursor.type !== undefined ||
    getSampleValues(cursor).some((sample) => isContainer(getValueKind(sample)))
  );
}

export function getAvailableSizes(cursor: ValueCursor): GeneratedSize[] {
  if (!canGenerate(cursor)) return [];
  const kinds = cursor.options.map(({ kind }) => kind);
  const isScalar = cursor.type && kinds.every((kind) => SCALAR_KINDS.includes(kind));
  if (!isScalar) return ['empty', 'one', 'some', 'many', 'long'];
  return kinds.includes('string') || kinds.includes('number') ? ['some', 'long'] : ['some'];
}

function inferTypeFromSamples(cursor: ValueCursor): RootSchema {
  const samples = getSampleValues(cursor);
  // Infer from all samples together: the item type of the array is the union of their types.
  const { shape, table } = inferSchema(samples);
  if (samples.length > 0 && 'item' in shape) return { shape: shape.item, table };
  throw new CommandError(
    'This has no type, and no value that a generated one could be modelled on.',
  );
}

/**
 * Returns the field name and comment that guide the generator. List items use those of the list.
 */
function getFieldHints({ field, link, origin }: ValueCursor, { shape }: RootSchema): Field {
  if (field) return field;
  if (typeof link?.step === 'string') return { name: link.step, shape };
  if (link) return getFieldHints(link.parent, { shape, table: {} });
  const { comment, example } = (origin && getDeclaredType(origin.report)?.node) ?? {};
  return { name: origin?.report.name ?? '', shape, comment, example };
}

/** Copies functions and class instances from `sample`, because generated ones do not work. */
function preserveFunctionsAndInstances(
  generatedValue: unknown,
  sample: unknown,
  depth = 0,
): unknown {
  if (isCloneableInstance(sample) && isPlainObject(generatedValue) && depth <= MAX_DEPTH) {
    // Keep the real instance and replace its fields, so that its methods and getters still work.
    const fields = getChildren(sample).filter(({ key }) =>
      Object.hasOwn(generatedValue, key as string),
    );
    return fields.reduce<unknown>(
      (whole, { segment: step, value }) =>
        setAtPath(
          whole,
          [step],
          preserveFunctionsAndInstances(generatedValue[step as string], value, depth + 1),
        ),
      sample,
    );
  }
  const kind = getValueKind(sample);
  // The generator creates real instances of the classes that the app exports.
  const hasSameClass =
    kind === 'instance' &&
    Object.getPrototypeOf(sample) === Object.getPrototypeOf(generatedValue ?? {});
  if (hasSameClass) return generatedValue;
  if (kind === 'function' || kind === 'instance')
    return generatedValue == null ? generatedValue : sample;
  if (!isContainer(kind) || kind !== getValueKind(generatedValue) || depth > MAX_DEPTH)
    return generatedValue;
  return getChildren(generatedValue).reduce((whole, { segment: step, value }) => {
    const sampleChild =
      getChild(sample, step) ?? (kind === 'object' ? undefined : getChildren(sample, 0, 1)[0]);
    const part = preserveFunctionsAndInstances(value, sampleChild?.value, depth + 1);
    return part === value ? whole : setAtPath(whole, [step], part);
  }, generatedValue);
}

/** Generates a value from the type at `cursor`, or from a type inferred from sample values. */
export function generateForCursor(
  cursor: ValueCursor,
  {
    type = cursor.type ?? inferTypeFromSamples(cursor),
    size,
  }: { type?: RootSchema; size?: GeneratedSize } = {},
): unknown {
  const { report, inspector } = cursor.root.origin ?? {};
  const { seed = 1, now, values } = inspector?.generateOptions() ?? {};
  // Generated ids derive from the index of their item.
  const item = cursor.link && ID_FIELD.test(String(cursor.link.key)) ? cursor.link.parent : cursor;
  const step = item.link?.step;
  const generatedValue = generateValue(type, {
    name: report?.name ?? '',
    param: cursor.link ? undefined : report?.member?.param,
    path: cursor.text,
    field: getFieldHints(cursor, type),
    index: typeof step === 'number' ? step : undefined,
    seed: seed + ++generationCount,
    size,
    now,
    values,
  });
  return preserveFunctionsAndInstances(generatedValue, getSampleValues(cursor)[0]);
}

/** Like `generateForCursor`, but retries when the result equals the current value. */
export function generateDifferentValue(cursor: ValueCursor, size: GeneratedSize): unknown {
  let generatedValue = generateForCursor(cursor, { size });
  for (
    let attemptCount = 1;
    generatedValue === cursor.value && attemptCount < MAX_ATTEMPT_COUNT;
    attemptCount++
  )
    generatedValue = generateForCursor(cursor, { size });
  return generatedValue;
}
