import { matchesSchema, type Field, type TypeSchema } from '../schema';
import { getValueKind, getOwnValue } from '../values';
import { isIdName, isOwnId } from './rules/ids';
import type { GenerationContext } from './context';
import { splitList, toWords, getTargetWords, WRAPPER } from './words';

/**
 * Whether a field wraps the queried entity, as `data` does, or `user` in the result of `userQuery`.
 */
export const isWrapperField = (object: GenerationContext, words: string): boolean =>
  WRAPPER.test(words) || (object.listDepth === 0 && words === object.words.replace(/ by .*/, ''));

/** Only wrapper fields inherit `queryParams`: a nested object is not the queried entity. */
export const getFieldQueryParams = (object: GenerationContext, { name }: Field): unknown =>
  isWrapperField(object, toWords(name)) ? object.queryParams : undefined;

/** Likely parents of a list that is queried by id. */
const CONTAINER_NOUNS = splitList(
  'channel|room|thread|conversation|chat|post|project|board|album|order|team',
);

/**
 * Returns the `queryParams` of a list's items. Items match a filter such as `{ status: 'open' }`
 * but keep distinct ids. The items of `messagesByChannel(id)` get `id` as their `channelId`.
 */
export function getItemQueryParams({ queryParams, run }: GenerationContext): unknown {
  if (getValueKind(queryParams) !== 'object') {
    if (queryParams === undefined) return undefined;
    const [, by] = / (?:by|for|of|in) (\w+)/.exec(getTargetWords(run.name)) ?? [];
    const named = by && !isIdName(by) ? [by] : [];
    const names = (named.length > 0 ? named : CONTAINER_NOUNS).flatMap((at) => [
      `${at}Id`,
      `${at}_id`,
    ]);
    return Object.fromEntries([...names, ...named].map((name) => [name, queryParams]));
  }
  const entries = Object.entries(queryParams as object);
  return Object.fromEntries(entries.filter(([name]) => !/^(id|key|uuid)$/.test(toWords(name))));
}

function findQueryValue(context: GenerationContext, queryParams: unknown): unknown {
  if (getValueKind(queryParams) !== 'object') {
    // The parameter of `userByEmail` is an email. Without a `by` suffix it is an id.
    const [, by = 'id'] = / by (.+)/.exec(getTargetWords(context.run.name)) ?? [];
    const isByField = !isIdName(by) && context.listDepth === 0;
    return (isByField ? context.words === by : isOwnId(context)) ? queryParams : undefined;
  }
  const named = getOwnValue(queryParams as object, context.field!.name);
  if (named !== undefined || !isOwnId(context) || context.listDepth > 0) return named;
  const ids = Object.keys(queryParams as object).filter((name) => isIdName(toWords(name)));
  const own = ids.find((name) => isOwnId({ ...context, words: toWords(name) }));
  return own === undefined && ids.length !== 1
    ? undefined
    : getOwnValue(queryParams as object, own ?? ids[0]);
}

/** Returns the value that a field takes from a family parameter, method argument or record key. */
export function getQueriedValue(context: GenerationContext, shape: TypeSchema): unknown {
  const queryParams = context.owner?.queryParams;
  const candidate = queryParams === undefined ? undefined : findQueryValue(context, queryParams);
  if (candidate === undefined || candidate === null) return undefined;
  const isDigits = typeof candidate === 'string' && /^\d{1,15}$/.test(candidate);
  const other = isDigits ? Number(candidate) : typeof candidate === 'number' && String(candidate);
  const candidates = other === false ? [candidate] : [candidate, other];
  return candidates.find((converted) =>
    matchesSchema(converted, { shape, table: context.run.table }),
  );
}
