import type ts from 'typescript';
import type { Program } from '../compiler/compiler';
import { FUNCTIONS, getNodeName, type Syntax } from '../compiler/syntax';
import { getPromisedType, isNamed } from '../nodes/node-types';

/** What an expression holds: a `Response` or an object like Axios's, or the parsed body. */
type Stage = 'response' | 'body';

/** Bounds the search through variables and callbacks. */
const MAX_STEPS = 200;

const awaitType = (program: Program, type: ts.Type): ts.Type =>
  getPromisedType(program, type) ?? type;

const hasProperty = ({ checker }: Program, type: ts.Type, name: string): boolean =>
  !!checker.getPropertyOfType(type, name);

/** Returns the type of `data` if `type` wraps a body, as the results of Axios and openapi-fetch do. */
function findDataType(program: Program, type: ts.Type): ts.Type | undefined {
  const data = program.checker.getPropertyOfType(type, 'data');
  const isWrapper = ['headers', 'response'].some((name) => hasProperty(program, type, name));
  return data && isWrapper ? program.checker.getTypeOfSymbol(data) : undefined;
}

/** Returns the body type that `type` declares, unless that is `any`, `unknown`, `void` or binary. */
function getBodyType(program: Program, type: ts.Type, stage: Stage): ts.Type | undefined {
  const { Any, Unknown, TypeParameter, VoidLike, Never } = program.enums.TypeFlags;
  const awaited = awaitType(program, type);
  const isResponse = stage === 'response' || hasProperty(program, awaited, 'json');
  const body = findDataType(program, awaited) ?? (isResponse ? undefined : awaited);
  return body &&
    !(body.flags & (Any | Unknown | TypeParameter | VoidLike | Never)) &&
    !isNamed(body, ['Blob', 'ArrayBuffer'])
    ? body
    : undefined;
}

/** Returns the `T` of `useState<T>` or `useSetRecoilState`, if `callee` is named like their setter. */
function findStateType(syntax: Syntax, callee: ts.Node): ts.Type | undefined {
  if (!syntax.is(callee, 'Identifier') || !/^set[A-Z]/.test(callee.text)) return undefined;
  const { program } = syntax;
  const { Null, Undefined, Union } = program.enums.TypeFlags;
  const [parameter] =
    program.checker.getTypeAtLocation(callee).getCallSignatures()[0]?.getParameters() ?? [];
  const type = parameter && program.checker.getTypeOfSymbol(parameter);
  if (!type) return undefined;
  const options = (type.flags & Union ? program.getMemberTypes(type) : [type]).filter(
    (option) => !(option.flags & (Null | Undefined)) && option.getCallSignatures().length === 0,
  );
  return options.length === 1 ? getBodyType(program, options[0], 'body') : undefined;
}

/** Returns the `T` of `useQuery<T>`, `useSWR<T>` or `selector<T>`, if `fetcher` is its callback. */
function findHookTypeArgument(syntax: Syntax, fetcher: ts.Node): ts.TypeNode | undefined {
  const property = syntax.is(fetcher.parent, 'PropertyAssignment') ? fetcher.parent : fetcher;
  const isOption = ['queryFn', 'mutationFn', 'get'].includes(getNodeName(property) ?? '');
  const call = isOption ? property.parent.parent : fetcher.parent;
  const isHook =
    syntax.is(call, 'CallExpression') &&
    /^(?:use(?:\w*Query|Mutation|SWR\w*)|selector)$/.test(call.expression.getText());
  return isHook ? call.typeArguments?.[0] : undefined;
}

/** Follows the result of a request to the first annotation or cast that gives its body a type. */
class ResponseTracer {
  #steps = 0;

  constructor(private readonly syntax: Syntax) {}

  traceExpression(node: ts.Node, stage: Stage): ts.Type | undefined {
    const { syntax } = this;
    const { parent } = node;
    if (++this.#steps > MAX_STEPS) return undefined;
    if (syntax.is(parent, 'AwaitExpression', 'ParenthesizedExpression', 'NonNullExpression')) {
      return this.traceExpression(parent, stage);
    }
    if (syntax.is(parent, 'AsExpression', 'TypeAssertionExpression')) {
      return this.#readAnnotation(parent.type, stage) ?? this.traceExpression(parent, stage);
    }
    if (syntax.is(parent, 'VariableDeclaration')) return this.#traceVariable(parent, stage);
    if (syntax.is(parent, 'PropertyAccessExpression')) return this.#traceMember(parent, stage);
    if (this.#isReturned(node)) return this.#traceReturn(node, stage);
    if (syntax.is(parent, 'CallExpression') && stage === 'body' && parent.arguments[0] === node) {
      return findStateType(syntax, parent.expression);
    }
    // As in `return this.processResponse(response)`, which generated clients end with.
    if (syntax.is(parent, 'CallExpression') && stage === 'response' && this.#isReturned(parent)) {
      return getBodyType(syntax.program, syntax.program.checker.getTypeAtLocation(parent), 'body');
    }
    return undefined;
  }

  #isReturned({ parent }: ts.Node): boolean {
    return this.syntax.is(parent, 'ReturnStatement', 'ArrowFunction');
  }

  #readAnnotation(annotation: ts.TypeNode | undefined, stage: Stage): ts.Type | undefined {
    const { program } = this.syntax;
    return (
      annotation && getBodyType(program, program.checker.getTypeFromTypeNode(annotation), stage)
    );
  }

  #traceMember(access: ts.PropertyAccessExpression, stage: Stage): ts.Type | undefined {
    const { syntax } = this;
    const name = access.name.text;
    if (name === 'data' && stage === 'response') return this.traceExpression(access, 'body');
    const call = access.parent;
    if (!syntax.is(call, 'CallExpression') || call.expression !== access) return undefined;
    if (name === 'catch' || name === 'finally') return this.traceExpression(call, stage);
    if (name === 'json') {
      return (
        this.#readAnnotation(call.typeArguments?.[0], 'body') ?? this.traceExpression(call, 'body')
      );
    }
    const [callback] = call.arguments;
    if (name === 'then' && stage === 'body' && syntax.is(callback, 'Identifier')) {
      return findStateType(syntax, callback);
    }
    const parameter =
      name === 'then' && syntax.is(callback, ...FUNCTIONS) && callback.parameters[0];
    return parameter ? this.#traceVariable(parameter, stage) : undefined;
  }

  #traceVariable(
    variable: ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement,
    stage: Stage,
  ): ts.Type | undefined {
    const { syntax } = this;
    const declared = this.#readAnnotation((variable as { type?: ts.TypeNode }).type, stage);
    if (declared) return declared;
    if (syntax.is(variable.name, 'ObjectBindingPattern')) {
      const data = variable.name.elements.find(
        (element) => (element.propertyName ?? element.name).getText() === 'data',
      );
      return data && stage === 'response' ? this.#traceVariable(data, 'body') : undefined;
    }
    const symbol = syntax.resolveSymbol(variable.name);
    const isReference = (node: ts.Node): boolean =>
      syntax.is(node, 'Identifier') &&
      node !== variable.name &&
      node.text === getNodeName(variable) &&
      syntax.resolveSymbol(node) === symbol;
    const traceReferences = (node: ts.Node): ts.Type | undefined =>
      isReference(node) ? this.traceExpression(node, stage) : node.forEachChild(traceReferences);
    return traceReferences(syntax.findAncestor(variable, ...FUNCTIONS, 'SourceFile')!);
  }

  #traceReturn(node: ts.Node, stage: Stage): ts.Type | undefined {
    const { syntax } = this;
    const owner = syntax.findAncestor(node, ...FUNCTIONS);
    const declared = this.#readAnnotation(
      owner && (owner.type ?? findHookTypeArgument(syntax, owner)),
      stage,
    );
    const call = owner?.parent;
    const isThenCallback =
      syntax.is(call, 'CallExpression') && getNodeName(call.expression) === 'then';
    return declared ?? (isThenCallback ? this.traceExpression(call, stage) : undefined);
  }
}

/** Returns the type of the response body of `call`, if the call site declares one. */
export function findResponseType(syntax: Syntax, call: ts.CallExpression): ts.Type | undefined {
  const { program } = syntax;
  const typeArguments = (call.typeArguments ?? []).map((node) =>
    program.checker.getTypeFromTypeNode(node),
  );
  if (typeArguments.length > 0) {
    // In `post<Input, AxiosResponse<Output>>`, the second argument overrides the first.
    const response = typeArguments.find((argument) => findDataType(program, argument));
    return getBodyType(program, response ?? typeArguments[0], 'body');
  }
  const type = program.checker.getTypeAtLocation(call);
  const result = awaitType(program, type);
  const isResponse = hasProperty(program, result, 'json') || !!findDataType(program, result);
  const stage = isResponse ? 'response' : 'body';
  // A synchronous result, as from `map.get(path)` or a hook, is not a response body.
  const inferred = result === type ? undefined : getBodyType(program, result, stage);
  return inferred ?? new ResponseTracer(syntax).traceExpression(call, stage);
}
