import type ts from 'typescript';
import type { Field, ResolvedSchema, TypeSchema } from '../../../schema';
import type { Program } from '../compiler/compiler';
import { getNodeName } from '../compiler/syntax';
import { getConstituentTypes, isNamed } from '../nodes/node-types';
import { createUnknownSchema, type SchemaVisitor } from './context';
import { getArgumentNode } from './type-syntax';

const STANDARD_LIBRARY = /\/lib\.[\w.]+\.d\.ts$/;
const NODE_TYPES = /\/node_modules\/(?:@types\/node|undici-types)\//;
const REACT_TYPES = /\/node_modules\/(?:@types\/react(?:-dom)?|csstype)\//;
const ELEMENTS = ['Element', 'ReactElement', 'ReactPortal', 'ReactNode'];

const COMPONENT_TYPE =
  /^(?:FC|VFC|ElementType|JSXElementConstructor|Component(?:Type|Class)|\w+Component)$/;
const BOXED_PRIMITIVES = new Map<string, TypeSchema>([
  ['String', { kind: 'string' }],
  ['Number', { kind: 'number' }],
  ['Boolean', { kind: 'boolean' }],
  ['BigInt', { kind: 'bigint' }],
]);

export const COMPONENT_SCHEMA: TypeSchema = {
  kind: 'function',
  isComponent: true,
  parameters: [],
  result: { kind: 'element' },
};

/** Whether a callable with `signature` returns a React element. */
export const isComponentType = (program: Program, signature: ts.Signature): boolean =>
  getConstituentTypes(program, signature.getReturnType()).some((type) => isNamed(type, ELEMENTS));

export const isStandard = (program: Program, symbol: ts.Symbol): boolean =>
  STANDARD_LIBRARY.test(program.getDeclarationFile(symbol) ?? '');

/** React's types are huge, and only elements, components and refs are useful as data. */
export function readReactSchema(
  program: Program,
  type: ts.Type,
  symbol: ts.Symbol,
): TypeSchema | undefined {
  if (!REACT_TYPES.test(program.getDeclarationFile(symbol) ?? '')) return undefined;
  if (ELEMENTS.includes(symbol.name)) return { kind: 'element' };
  if (COMPONENT_TYPE.test(symbol.name)) return COMPONENT_SCHEMA;
  if (symbol.name.endsWith('RefObject')) {
    return {
      kind: 'object',
      name: symbol.name,
      fields: [{ name: 'current', shape: createUnknownSchema('unsupported') }],
    };
  }
  if (type.getCallSignatures().length > 0) return undefined;
  return { kind: 'unknown', reason: 'unsupported', name: symbol.name };
}

function readTupleSchema(type: ts.TypeReference, visitor: SchemaVisitor): ResolvedSchema {
  const { program } = visitor.syntax;
  const { ElementFlags } = program.enums;
  const target = program.getTargetType(type) as ts.TupleType;
  const types = program.checker.getTypeArguments(type);
  const fields = target.elementFlags.map((flags, index): Field => {
    const optional = flags & ElementFlags.Optional ? true : undefined;
    const label = program.getTupleLabels(target)[index];
    const shape = (optional ? visitor.readDefinedSchema : visitor.readSchema)(types[index]);
    return { name: (label && getNodeName(label)) ?? `${index}`, shape, optional };
  });
  const restIndex = target.elementFlags.findIndex((flags) => flags & ElementFlags.Variable);
  if (restIndex < 0) return { kind: 'tuple', items: fields };
  return {
    kind: 'tuple',
    items: fields.slice(0, restIndex),
    rest: fields[restIndex].shape,
    trailingItems: restIndex + 1 < fields.length ? fields.slice(restIndex + 1) : undefined,
  };
}

/** Reads an array, a tuple, or another object type of the language or the platform. */
export function readBuiltInSchema(type: ts.Type, visitor: SchemaVisitor): TypeSchema | undefined {
  const { program } = visitor.syntax;
  const { checker, enums } = program;
  const readTypeArgument = (index: number): TypeSchema =>
    visitor.readSchema(
      checker.getTypeArguments(type as ts.TypeReference)[index],
      getArgumentNode(visitor, index),
    );
  if (checker.isArrayType(type)) return { kind: 'array', item: readTypeArgument(0) };
  if (checker.isTupleType(type)) return readTupleSchema(type as ts.TypeReference, visitor);

  const symbol = type.getSymbol();
  const { Interface, Class, Variable } = enums.SymbolFlags;
  if (!symbol || !(symbol.flags & (Interface | Class))) return undefined;
  const { name } = symbol;
  if (isNamed(type, ['RecoilState', 'RecoilValueReadOnly'])) {
    return visitor.isInProps
      ? { kind: 'instance', name: 'RecoilState', fields: [], typeArguments: [readTypeArgument(0)] }
      : { kind: 'unknown', reason: 'unsupported', name };
  }
  const file = program.getDeclarationFile(symbol) ?? '';
  if (!STANDARD_LIBRARY.test(file) && !NODE_TYPES.test(file)) {
    return readReactSchema(program, type, symbol);
  }
  if (BOXED_PRIMITIVES.has(name)) return BOXED_PRIMITIVES.get(name);
  if (name === 'Date') return { kind: 'date' };
  if (/^(Readonly)?Set$/.test(name)) return { kind: 'set', item: readTypeArgument(0) };
  if (/^(Readonly)?Map$/.test(name))
    return { kind: 'map', key: readTypeArgument(0), value: readTypeArgument(1) };
  if (/^Promise(Like)?$/.test(name)) return { kind: 'promise', value: readTypeArgument(0) };
  if (name === 'Function') return { kind: 'function', result: createUnknownSchema('any') };
  if (name === 'Object') return createUnknownSchema('any');
  if (/^(Async)?(Iterable|Iterator|IterableIterator|Generator)$/.test(name)) {
    return { kind: 'unknown', reason: 'unsupported', name };
  }
  // An interface that has no constructor, such as `RequestInit`, describes plain data.
  return symbol.flags & (Variable | Class) ? { kind: 'instance', name, fields: [] } : undefined;
}
