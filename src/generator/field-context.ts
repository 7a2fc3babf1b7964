import type { Field } from '../schema';
import { printSegment } from '../values';
import { createChildContext, type GenerationContext } from './context';
import { isBranch } from './limits';
import { getFieldQueryParams } from './query-params';
import { toWords } from './words';

export function createFieldContext(object: GenerationContext, field: Field): GenerationContext {
  return {
    ...createChildContext(object, printSegment({ segment: field.name, key: field.name })),
    owner: object,
    field,
    words: toWords(field.name),
    queryParams: getFieldQueryParams(object, field),
    isTruncated: object.isTruncated && isBranch(field.shape, object.run.table),
  };
}
