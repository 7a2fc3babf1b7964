import type ts from 'typescript';
import { FUNCTIONS, getNodeName, type Syntax } from '../compiler/syntax';
import type { Definition } from './definitions';

/** The `X` of a function that is declared to return `Promise<X>`. */
function getPromisedTypeNode(syntax: Syntax, getter: ts.Node | undefined): ts.TypeNode | undefined {
  const type = syntax.is(getter, ...FUNCTIONS) ? getter.type : undefined;
  const isPromise = syntax.is(type, 'TypeReference') && type.typeName.getText() === 'Promise';
  return isPromise ? type.typeArguments?.[0] : undefined;
}

/** Returns the type nodes of a definition's value and parameter, if its call declares both. */
export function getTypeAnnotations(
  syntax: Syntax,
  { call, kind, isExternal }: Definition,
): readonly ts.TypeNode[] | undefined {
  if (isExternal) return undefined;
  if (call.typeArguments?.length) return [...call.typeArguments];
  const [options] = call.arguments;
  if (kind.startsWith('atom') || !syntax.is(options, 'ObjectLiteralExpression')) return undefined;
  const property = options.properties.find((each) => getNodeName(each) === 'get');
  const get = syntax.is(property, 'PropertyAssignment') ? property.initializer : property;
  if (!syntax.is(get, ...FUNCTIONS)) return undefined;
  const annotations =
    kind === 'selector'
      ? [getPromisedTypeNode(syntax, get)]
      : [getPromisedTypeNode(syntax, get.body), get.parameters[0]?.type];
  return annotations.every((node) => node !== undefined) ? annotations : undefined;
}
