import { getUnionOptions, resolveSchema, type SchemaTable, type TypeSchema } from '../../schema';
import { isProp, type GenerationContext } from '../context';
import { CATEGORY, PERSON, TAG } from '../data/base-categories';
import { memoize } from '../memoize';
import { getFormat } from '../rules/constraints';
import { getExamples, HEX_ID } from '../rules/examples';
import { getChildEntityIndexes, isIdName, isOwnId, isParentId } from '../rules/ids';
import { findReferencedTypeNoun, isKeyedByPeople } from '../rules/key-names';
import { findCategoryByName } from '../rules/sentences';
import { findTextRule } from '../rules/text-rules';
import { createSuffixPattern, toWords } from '../words';
import { getNaturalKeys, getReferenceKeys } from './entity-keys';

const findIdAlias = memoize((shape: TypeSchema, table: SchemaTable): string | undefined =>
  [resolveSchema(shape, table), ...getUnionOptions(shape, table)]
    .map((option) =>
      toWords(('item' in option ? resolveSchema(option.item, table) : option).name ?? ''),
    )
    .find((words) => words.includes(' ') && isIdName(words)),
);

/** Lists of people that hold ids. Others, such as `authors`, as often hold names. */
const MEMBERSHIP = createSuffixPattern(
  'user|person|member|participant|assignee|attendee|follower|friend|subscriber|collaborator|\\w+ed by',
);

/** Whether a list of strings such as `members` or `relatedOrders` holds ids, if such entities exist. */
function isListOfReferences(shape: TypeSchema, context: GenerationContext): boolean {
  const { words, field, run } = context;
  const isStringList = getUnionOptions(shape, run.table).some(
    (option) => 'item' in option && resolveSchema(option.item, run.table).kind === 'string',
  );
  if (!isStringList || getExamples(field).length > 0 || findReferencedTypeNoun(context))
    return false;
  const category = findCategoryByName(words);
  return (
    MEMBERSHIP.test(words) || !(findTextRule(words) || [PERSON, TAG, CATEGORY].includes(category!))
  );
}

/** Returns the keys of the entities that the field at `context` refers to, if it is a reference. */
export function getFieldReferenceKeys(shape: TypeSchema, context: GenerationContext): string[] {
  const { words, owner } = context;
  const { table } = context.run;
  if (getUnionOptions(shape, table).some((option) => 'fields' in option)) return [];
  const alias = findIdAlias(shape, table);
  const aliasKeys = alias ? getReferenceKeys(alias) : [];
  if (isProp(context)) {
    // The `id` of `<ThreadRow>` is a thread's.
    const names = words === 'id' ? owner!.words.split(' ').map((word) => `${word} id`) : [words];
    return [
      ...aliasKeys,
      ...(isIdName(words) ? names.flatMap(getReferenceKeys) : getNaturalKeys(words)),
    ];
  }
  if (isKeyedByPeople(shape, context)) return ['id:person', 'id:user'];
  // A field such as `author: string` shows by its example or format that it holds an id.
  const hasIdFormat =
    getFormat({}, context) === 'uuid' || HEX_ID.test(String(getExamples(context.field)[0]));
  if (!alias && !isIdName(words))
    return owner && (hasIdFormat || isListOfReferences(shape, context))
      ? getReferenceKeys(words)
      : [];
  const isChildList =
    getChildEntityIndexes(context) &&
    getUnionOptions(shape, table).some((option) => 'item' in option);
  if (isOwnId(context) || isParentId(context) || isChildList) return [];
  return [...aliasKeys, ...(isIdName(words) ? getReferenceKeys(words) : [])];
}
