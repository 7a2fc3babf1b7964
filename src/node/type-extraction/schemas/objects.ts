import type ts from 'typescript';
import type { TypeSchema } from '../../../schema';
import { getConstituentTypes, isNamed, getPromisedType } from '../nodes/node-types';
import { COMPONENT_SCHEMA, isComponentType, readBuiltInSchema } from './built-ins';
import { readClassDetails } from './classes';
import { LIMITS, createUnknownSchema, type SchemaVisitor } from './context';
import { isPackageOption, readField } from './fields';
import { readLibrarySchema } from './libraries';
import { getArgumentNode } from './type-syntax';

const COLLECTIONS = ['Array', 'ReadonlyArray', 'Set', 'ReadonlySet', 'Map', 'ReadonlyMap', 'Date'];

/** A property that is keyed by a symbol, or has a private name. */
const HIDDEN_NAME = /^(?:__|\W)[@#]|^#/;

function readFunctionSchema(signature: ts.Signature, visitor: SchemaVisitor): TypeSchema {
  const { program } = visitor.syntax;
  const returned = signature.getReturnType();
  const promised = getPromisedType(program, returned);
  return {
    kind: 'function',
    async: promised ? true : undefined,
    parameters: signature.getParameters().flatMap((symbol) => readField(symbol, visitor, true)),
    result: visitor.readSchema(promised ?? returned),
  };
}

/** The built-in collection that a type extends or is joined with: `Item[] & { total: number }`. */
function findCollectionBase(type: ts.Type, visitor: SchemaVisitor): ts.Type | undefined {
  const { program } = visitor.syntax;
  const isIntersection = type.flags & program.enums.TypeFlags.Intersection;
  const bases = isIntersection ? program.getMemberTypes(type) : (type.getBaseTypes() ?? []);
  return bases.find((base) => isNamed(base, COLLECTIONS) || program.checker.isTupleType(base));
}

/** Reads an object type, or an intersection of object types. */
export function readObjectSchema(type: ts.Type, visitor: SchemaVisitor): TypeSchema {
  const { program } = visitor.syntax;
  const { checker, enums } = program;
  const library = readLibrarySchema(type, visitor);
  if (library) return library;
  const collection = findCollectionBase(type, visitor);
  const builtIn = readBuiltInSchema(collection ?? type, visitor);
  if (builtIn) return builtIn;

  const properties = checker
    .getPropertiesOfType(type)
    .filter(({ name }) => !HIDDEN_NAME.test(name));
  const [signature] = type.getCallSignatures();
  // A callable with required members, such as an Axios instance, is read as an object.
  const isRequired = ({ flags }: ts.Symbol): boolean => !(flags & enums.SymbolFlags.Optional);
  if (signature && !properties.some(isRequired)) return readFunctionSchema(signature, visitor);
  if (signature && isComponentType(program, signature)) return COMPONENT_SCHEMA;
  if (type.getConstructSignatures().length > 0) return createUnknownSchema('unsupported');

  const [index] = checker.getIndexInfosOfType(type).map(program.getIndexTypes);
  if (properties.length === 0) {
    if (!index) return createUnknownSchema('any');
    const [key, value] = index.map((part, argumentIndex) =>
      visitor.readSchema(part, getArgumentNode(visitor, argumentIndex)),
    );
    return { kind: 'record', key, value };
  }
  const classSymbol = getConstituentTypes(program, type)
    .map((member) => member.getSymbol())
    .find((symbol) => symbol && symbol.flags & enums.SymbolFlags.Class);
  const truncatedRestSchema =
    properties.length > LIMITS.width ? createUnknownSchema('limit') : undefined;
  const options = new Set(
    visitor.isInProps ? properties.filter((property) => isPackageOption(program, property)) : [],
  );
  const omitsOptions = options.size > LIMITS.packageOptionsInProps;
  const includedProperties = properties
    .filter((property) => !omitsOptions || !options.has(property))
    .slice(0, LIMITS.width);
  // The types of a class's private members are never needed, and may be costly.
  if (!classSymbol) program.prefetchTypes?.(includedProperties);
  return {
    kind: classSymbol ? 'instance' : 'object',
    fields: includedProperties.flatMap((symbol) => readField(symbol, visitor)),
    rest: truncatedRestSchema ?? (index && visitor.readSchema(index[1])),
    ...(classSymbol && readClassDetails(classSymbol, visitor)),
  };
}
