import { isNullish, getUnionOptions, resolveSchema, type KeyedSchema } from '../schema';
import { getChildren, getValueKind, setOwnValue } from '../values';
import {
  createChildContext,
  type GenerationContext,
  type ShapeGenerator,
  getDefaultCount,
} from './context';
import { createSuffixPattern, toWords } from './words';
import type { EntityGroup } from './linking/entity-group';
import { getReferenceKeys, toKind } from './linking/entity-keys';
import { linkId } from './linking/references';
import { findKeyNoun, formatKeyName, isKeyedByPeople } from './rules/key-names';
import { createWeightedItemContext, generateDistinct, getCollectionSize } from './collections';

const LABEL_KEY = createSuffixPattern(
  'date|day|month|year|name|slug|country|city|category|status|tag|currency|email|language|locale|region|type|role|code|path|url',
);

/** Returns the words that describe the keys: `day` for `salesByDay`, `id` for object values. */
function getKeyWords({ key, value }: KeyedSchema, { words, run }: GenerationContext): string {
  const [, by] = /\b(?:by|per) (.+)/.exec(words) ?? [];
  if (by) return LABEL_KEY.test(by) ? by : 'id';
  const hasObjectValues = getUnionOptions(value, run.table).some((option) => 'fields' in option);
  if (hasObjectValues || resolveSchema(key, run.table).kind !== 'string') return 'id';
  if (/\b(rate|price)$/.test(words)) return 'currency';
  if (/\b(translation|label|name|title)$/.test(words)) return 'language';
  return /\b(reaction|permission|feature|flag)$/.test(words) ? words : 'tag';
}

/** Returns the state's entities that the keys identify: threads for `messagesByThread`. */
function findKeyGroup(
  { key, value }: KeyedSchema,
  { words, run }: GenerationContext,
): EntityGroup | undefined {
  const [, by] = /\b(?:by|per) (?!id$)(.+)/.exec(words) ?? [];
  const foreignKeys = getReferenceKeys(by ?? toWords(resolveSchema(key, run.table).name ?? ''));
  const ownKey = `id:${toKind(toWords(resolveSchema(value, run.table).name ?? ''))}`;
  const foreignGroup = foreignKeys.map((each) => run.catalog?.findGroup(each)).find(Boolean);
  return foreignGroup ?? run.catalog?.findFixedGroup(ownKey);
}

export function generateMapOrRecord(
  shape: KeyedSchema,
  context: GenerationContext,
  override: unknown,
  generate: ShapeGenerator,
): unknown {
  const isBlank = getUnionOptions(shape.value, context.run.table).every(
    (option) => option.kind === 'unknown' || isNullish(option),
  );
  const size = isBlank
    ? 0
    : getCollectionSize(context, shape.key.kind === 'unknown' ? shape.value : shape.key);
  // A record that is keyed by people needs a key for each person of a sibling list.
  const count =
    size > 1 && isKeyedByPeople(shape, context)
      ? Math.max(size, getDefaultCount(context.run))
      : size;
  const words = getKeyWords(shape, context);
  const keyGroup =
    words === 'id' && count > 0 && override === undefined
      ? findKeyGroup(shape, context)
      : undefined;
  const keyNoun = findKeyNoun(shape, context);
  const generateKey = (index: number): unknown => {
    if (keyNoun) return formatKeyName(keyNoun, index);
    const childContext = {
      ...createChildContext(createWeightedItemContext(context, index, count), '.key'),
      words,
      field: undefined,
    };
    const key = generate(
      resolveSchema(shape.key, context.run.table).kind === 'unknown'
        ? { kind: 'string' }
        : shape.key,
      childContext,
      undefined,
    );
    const linked =
      keyGroup && index < keyGroup.entities.length ? linkId(key, index, keyGroup) : key;
    return shape.kind === 'record' ? String(linked) : linked;
  };
  const overrides =
    override === undefined
      ? generateDistinct(count, generateKey).map((key) => ({ key, value: undefined }))
      : getChildren(override);
  const valueWords = context.words.replace(/ ?\b(by|per) .+/, '');
  const entries = overrides.map(({ key, value }, index): [unknown, unknown] => {
    const queryParams = getValueKind(key) === 'object' || words === 'id' ? key : { [words]: key };
    const childContext = {
      ...createWeightedItemContext(context, index, overrides.length),
      words: valueWords,
      queryParams,
    };
    return [key, generate(shape.value, childContext, value)];
  });
  if (shape.kind === 'map') return new Map(entries);
  const record = {};
  for (const [key, value] of entries) setOwnValue(record, key as string, value);
  return record;
}
