import { getUnionOptions, type Field } from '../../schema';
import { isPlainObject } from '../../values';
import type { GenerationContext } from '../context';
import { createWordPattern, toWords } from '../words';

const NEXT = /^next( (page|cursor|token|page token|url|link|offset))?$/;
const PAGING = createWordPattern('cursor|token|after|next|page|offset|skip|start|url');
const FIRST_PAGE = [undefined, null, '', 0, 1] as unknown[];
/** Matches a generated cursor or URL. */
const GENERATED_CURSOR = /[\da-f]{24}|example\.com\//;

/** Whether an unnamed argument could be the value of `field` from the previous page. */
function isPossibleCursor(field: Field, { words, run }: GenerationContext, arg: unknown): boolean {
  const isCustomized =
    Object.keys(run.values).length > 0 || !!(field.example ?? field.comment ?? field.hints);
  return getUnionOptions(field.shape, run.table).some((option) => {
    if (option.kind === 'null' || option.kind === 'undefined') return false;
    if (option.kind === 'number') return typeof arg === 'number';
    const isPlain =
      option.kind === 'string' && !(option.name ?? option.template ?? option.suggestions);
    if (!isPlain || isCustomized || /(page|offset)$/.test(words)) return true;
    return typeof arg === 'string' && GENERATED_CURSOR.test(arg);
  });
}

/** Whether this is the `next` cursor of a later page. It must be empty for pagination to end. */
export function isPastLastPage(context: GenerationContext): boolean {
  const { words, field, listDepth, run, args = [] } = context;
  if (!field || listDepth > 0 || !NEXT.test(words)) return false;
  if (getUnionOptions(field.shape, run.table).some((option) => 'fields' in option)) return false;
  const isLaterPageArgument = (arg: unknown, name = '', depth = 0): boolean => {
    if (FIRST_PAGE.includes(arg) || depth > 3) return false;
    if (Array.isArray(arg)) return arg.some((item) => isLaterPageArgument(item, '', depth + 1));
    if (isPlainObject(arg))
      return Object.entries(arg).some(([key, part]) => isLaterPageArgument(part, key, depth + 1));
    if (name && PAGING.test(toWords(name)) && !/size|per/i.test(name)) return true;
    return (!name || typeof arg === 'string') && isPossibleCursor(field, context, arg);
  };
  return args.some((arg) => isLaterPageArgument(arg));
}
