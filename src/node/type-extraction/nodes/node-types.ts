import type ts from 'typescript';
import type { Program } from '../compiler/compiler';

/** The type arguments of an atom, a selector or a family. */
export interface NodeArguments {
  value: ts.Type;
  parameter?: ts.Type;
  isFamily: boolean;
}

const NODE_TYPES = ['RecoilState', 'RecoilValueReadOnly'];

/** Returns the members of a union or an intersection, or `[type]`. */
export function getConstituentTypes(program: Program, type: ts.Type): readonly ts.Type[] {
  return type.flags & program.enums.TypeFlags.UnionOrIntersection
    ? program.getMemberTypes(type)
    : [type];
}

export const isNamed = (type: ts.Type, names: string[]): boolean =>
  names.includes(type.getSymbol()?.name ?? '');

/** Returns the awaited type, if `type` may be a promise. */
export function getPromisedType(program: Program, type: ts.Type): ts.Type | undefined {
  // Generated clients often return a promise of their own class.
  const isPromise = (each: ts.Type): boolean =>
    /Promise(Like)?$/.test(each.getSymbol()?.name ?? '');
  // React 19's `ReactNode` includes a promise, but is a value like any other.
  if (getConstituentTypes(program, type).some((each) => isNamed(each, ['ReactPortal'])))
    return undefined;
  const awaited =
    getConstituentTypes(program, type).some(isPromise) && program.checker.getAwaitedType(type);
  return awaited && awaited !== type ? awaited : undefined;
}

function getValueType(program: Program, type: ts.Type): ts.Type | undefined {
  const node = getConstituentTypes(program, type).find((each) => isNamed(each, NODE_TYPES));
  return node && program.checker.getTypeArguments(node as ts.TypeReference)[0];
}

/** Returns the type arguments of a node or family type, and `undefined` for any other type. */
export function getNodeTypeArguments(program: Program, type: ts.Type): NodeArguments | undefined {
  const own = getValueType(program, type);
  if (own) return { value: own, isFamily: false };
  const [signature] = type.getCallSignatures();
  const value = signature && getValueType(program, signature.getReturnType());
  if (!value) return undefined;
  const [parameter] = signature.getParameters();
  return {
    value,
    parameter: parameter && program.checker.getTypeOfSymbol(parameter),
    isFamily: true,
  };
}
