import type ts from 'typescript';
import type { RequestType } from '../../../schema';
import { getNodeName, type Syntax } from '../compiler/syntax';
import { Evaluator } from '../nodes/evaluator';
import { evaluateMember } from '../nodes/members';
import { getPromisedType } from '../nodes/node-types';
import { isCode, NO_SCOPE, type Value } from '../nodes/values';
import type { SchemaReader } from '../schemas/reader';
import { findResponseType } from './response-type';
import { parseUrlPattern } from './url-pattern';

const METHOD = /^(?:get|post|put|patch|delete)$/i;
/** A word in a callee's name, such as `api` in `useApi` or `apiClient.get`. */
const HTTP_WORD = /^(?:api|axios|client|fetch|fetcher|http|ky|request|swr)$/;
const URL_KEYS = ['url', 'path', 'endpoint'];

const splitWords = (text: string): string[] =>
  (text.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? []).map((word) => word.toLowerCase());

const isMethod = (word: string): boolean => METHOD.test(word);

/** Returns the strings in `values`, in their `keys` properties, and first in an array (SWR's key). */
function findStrings(evaluator: Evaluator, values: Value[], keys: string[]): string[] {
  return values
    .flatMap((value): Value[] => {
      if (!isCode(value)) return [value];
      const isArray = evaluator.syntax.is(value.node, 'ArrayLiteralExpression');
      return (isArray ? ['0'] : keys).map((key) => evaluateMember(evaluator, value, key));
    })
    .filter((value) => typeof value === 'string');
}

/** Evaluates an argument. `condition ? url : null` is how SWR makes a request conditional. */
function evaluateArgument(evaluator: Evaluator, node: ts.Node): Value[] {
  const { syntax } = evaluator;
  if (syntax.is(node, 'ConditionalExpression')) {
    return [node.whenTrue, node.whenFalse].flatMap((each) => evaluateArgument(evaluator, each));
  }
  const isGuarded =
    syntax.is(node, 'BinaryExpression') &&
    node.operatorToken.kind === syntax.program.enums.SyntaxKind.AmpersandAmpersandToken;
  return isGuarded ? evaluateArgument(evaluator, node.right) : [evaluator.evaluate(node, NO_SCOPE)];
}

function findEndpoint(
  syntax: Syntax,
  call: ts.CallExpression,
): Pick<RequestType, 'method' | 'path' | 'origin'> | undefined {
  const callee = call.expression;
  if (!syntax.is(callee, 'Identifier', 'PropertyAccessExpression')) return undefined;
  const name = getNodeName(callee) ?? callee.getText();
  const nameWords = splitWords(name);
  const receiverWords = splitWords(callee.getText().split('.').at(-2)?.slice(-40) ?? '');
  const isHttpCallee = [...receiverWords, ...nameWords].some((word) => HTTP_WORD.test(word));
  if (!isHttpCallee && !nameWords.some(isMethod) && !call.typeArguments) return undefined;

  const evaluator = new Evaluator(syntax, { usesInitialValues: true });
  // A generic function from a package, such as `useState<T>('/home')`, sends no request.
  if (!isHttpCallee && !isMethod(name) && !isCode(evaluator.evaluate(callee, NO_SCOPE))) {
    return undefined;
  }
  const values = call.arguments.flatMap((argument) => evaluateArgument(evaluator, argument));
  const url = findStrings(evaluator, values, URL_KEYS).find((text) => !isMethod(text));
  if (!url) return undefined;
  // Without a slash, only a typed call of an HTTP client, or of an async function such as
  // `getJson<T>`, is taken to have a relative URL.
  const isAsyncWrapper = (): boolean =>
    nameWords.some(isMethod) &&
    !!getPromisedType(syntax.program, syntax.program.checker.getTypeAtLocation(call));
  if (!url.includes('/') && !(call.typeArguments && (isHttpCallee || isAsyncWrapper())))
    return undefined;
  const method = [...findStrings(evaluator, values, ['method']), ...nameWords].find(isMethod);
  const pattern = parseUrlPattern(url, name !== 'fetch');
  // A mutation's method is in its fetcher.
  if (!pattern || (!method && nameWords.includes('mutation'))) return undefined;
  return { method: method?.toUpperCase() ?? 'GET', ...pattern };
}

/** Returns the calls in `file` that name their response type and enough of their URL. */
export function findRequests(
  syntax: Syntax,
  file: ts.SourceFile,
  reader: SchemaReader,
): RequestType[] {
  const requests: RequestType[] = [];
  function visitNode(node: ts.Node): void {
    node.forEachChild(visitNode);
    if (!syntax.is(node, 'CallExpression')) return;
    const endpoint = findEndpoint(syntax, node);
    const type = endpoint && findResponseType(syntax, node);
    if (!type) return;
    const shape = reader.read(type, { syntax, typeNode: node.typeArguments?.[0] });
    requests.push({ ...endpoint, ...syntax.getLocation(node), shape });
  }
  visitNode(file);
  return requests;
}
