import {
  findClass,
  getUnionOptions,
  resolveSchema,
  type Field,
  type ObjectSchema,
  type SchemaTable,
} from '../schema';
import { getOwnValue, isPlainObject } from '../values';
import { createSuffixPattern, toWords } from './words';
import { memoize } from './memoize';

const SERVICE_NAME = createSuffixPattern(
  'service|client|api|socket|websocket|connection|worker|manager|controller|provider|repository|store|emitter|player|logger|tracker|sdk',
);

export const isMethod = ({ shape }: Field, table: SchemaTable): boolean =>
  getUnionOptions(shape, table).some((option) => option.kind === 'function' && !option.isComponent);

/** Whether the type does work instead of holding data, so that its real code must not run. */
export const isService = memoize(
  ({ name = '', fields }: ObjectSchema, table: SchemaTable): boolean => {
    const methods = fields.filter((field) => isMethod(field, table));
    const words = toWords(name);
    // A `Client` or a `Player` is as often a record, which has more fields than methods.
    const isAmbiguous = /^(client|player|store|provider|manager|worker|repository|service)$/.test(
      words,
    );
    const hasAsyncMethod = methods.some(({ shape }) => 'async' in resolveSchema(shape, table));
    if (!SERVICE_NAME.test(words) || methods.length === 0) return false;
    return !isAmbiguous || hasAsyncMethod;
  },
);

function findDescriptor(object: object | null, name: string): PropertyDescriptor | undefined {
  if (object === null || object === Object.prototype) return undefined;
  return (
    Object.getOwnPropertyDescriptor(object, name) ??
    findDescriptor(Object.getPrototypeOf(object) as object | null, name)
  );
}

/** Returns the fields that the class does not supply as a method or as a getter with no setter. */
export function omitComputedMembers(
  shape: ObjectSchema,
  fields: Field[],
  table: SchemaTable,
): Field[] {
  const prototype = findClass(shape)?.prototype as object | undefined;
  if (!prototype || isService(shape, table)) return fields;
  return fields.filter(
    ({ name }) => !(name in prototype) || !!findDescriptor(prototype, name)?.set,
  );
}

/** A parameter takes the field of its name. One such as `data` or `init` takes all the fields. */
function getArgument(
  parameter: Field,
  data: object,
  generateParameter: (parameter: Field) => unknown,
): unknown {
  if (Object.hasOwn(data, parameter.name)) return getOwnValue(data, parameter.name);
  const value = generateParameter(parameter);
  if (!isPlainObject(value)) return value;
  const shared = Object.entries(data).filter(
    ([name]) => name in value || Object.keys(value).length === 0,
  );
  return { ...value, ...Object.fromEntries(shared) };
}

function assignField(instance: object, name: string, value: unknown, isOverride: boolean): void {
  const descriptor = findDescriptor(instance, name);
  // The constructor has bound a method or created an arrow function.
  if (typeof descriptor?.value === 'function' && !isOverride) return;
  if (!descriptor?.set) {
    Reflect.defineProperty(instance, name, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    });
    return;
  }
  try {
    descriptor.set.call(instance, value);
  } catch {
    // The setter has rejected the generated value, so the constructor's value stays.
  }
}

/** Makes `data` an instance of the app's class without running the constructor. */
export function setClassPrototype(shape: ObjectSchema, data: object): object {
  const Class = findClass(shape);
  return Class ? (Object.setPrototypeOf(data, Class.prototype as object) as object) : data;
}

/**
 * Returns an instance of the app's class with the fields of `data`, or `data` if the class is not
 * loaded. The constructor runs, because only it can create private fields and arrow functions.
 */
export function instantiateClass(
  shape: ObjectSchema,
  table: SchemaTable,
  data: object,
  override: object,
  generateParameter: (parameter: Field) => unknown,
): object {
  const Class = findClass(shape);
  if (!Class) return data;

  if (isService(shape, table)) return setClassPrototype(shape, data);
  let instance: object;
  try {
    instance = new Class(
      ...(shape.constructorParameters ?? []).map((parameter) =>
        getArgument(parameter, data, generateParameter),
      ),
    );
  } catch {
    // The constructor has rejected the generated arguments.
    return setClassPrototype(shape, data);
  }
  for (const [name, value] of Object.entries(data))
    assignField(instance, name, value, Object.hasOwn(override, name));
  return instance;
}
