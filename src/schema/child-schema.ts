import { isMapKeySegment, getSegmentIndex, type PathSegment } from '../values';
import { findField } from './resolve';
import type { Field, ResolvedSchema, TypeSchema } from './type-schema';

type ChildSchema = { shape: TypeSchema; field?: Field };

/** Returns the schema of the child of `parent` at path segment `step`. */
export function getChildSchema(parent: ResolvedSchema, step: PathSegment): ChildSchema | undefined {
  switch (parent.kind) {
    case 'array':
    case 'set':
      return { shape: parent.item };
    case 'record':
    case 'map':
      return { shape: isMapKeySegment(step) ? parent.key : parent.value };
    case 'tuple':
    case 'object':
    case 'instance': {
      const field =
        parent.kind === 'tuple'
          ? parent.items[getSegmentIndex(step)]
          : findField(parent, String(step));
      return field ? { shape: field.shape, field } : parent.rest && { shape: parent.rest };
    }
    default:
      return undefined;
  }
}
