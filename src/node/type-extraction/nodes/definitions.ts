import { posix } from 'node:path';
import type ts from 'typescript';
import type { NodeType } from '../../../schema';
import { FUNCTIONS, getNodeName, type Syntax } from '../compiler/syntax';
import {
  createCallFrame,
  createLoopFrames,
  getVariableOwner,
  createScope,
  type Call,
  type Frame,
} from './callers';
import { Evaluator } from './evaluator';
import { evaluateMember } from './members';
import { getNodeTypeArguments } from './node-types';
import { isCode, isDefiner, NO_SCOPE, toText, UNKNOWN, type Scope } from './values';

/** One node: its defining call, and the frames through which that call is reached. */
export interface Definition {
  call: ts.CallExpression;
  kind: NodeType['kind'];
  /** The callee is not Recoil's, and its source is not available. */
  isExternal: boolean;
  frames: Frame[];
  /** Contains a `PLACEHOLDER` for each unknown segment. */
  key: string;
  /** The call is inside a factory for which no call was found. */
  isUncalled?: boolean;
}

export interface DefinitionSearchResult {
  definitions: Definition[];
  /** The names of the app's factories, as a calling file would mention them. */
  factories: Set<string>;
}

/** Limits on the factories and loops that a key is followed through, and on the resulting nodes. */
const MAX_FRAMES = 8;
const MAX_NODES_PER_CALL = 50_000;

export const evaluateKey = (evaluator: Evaluator, call: ts.CallExpression, scope: Scope): string =>
  toText(evaluateMember(evaluator, evaluator.evaluate(call.arguments[0], scope), 'key') ?? UNKNOWN);

/** Returns the outermost call on the path to a definition, which is the location shown to users. */
export const getCallSite = ({ call, frames }: Definition): Call =>
  frames.findLast((frame) => frame.call)?.call ?? call;

/** Classifies a call such as `graphQLSelector({ key })`, whose callee has no available source. */
function getExternalNodeKind(
  syntax: Syntax,
  call: ts.CallExpression,
): NodeType['kind'] | undefined {
  const [options] = call.arguments;
  if (!syntax.is(options, 'ObjectLiteralExpression')) return undefined;
  const names = options.properties.map(getNodeName);
  if (!names.includes('key')) return undefined;
  const { program } = syntax;
  const node = getNodeTypeArguments(program, program.checker.getTypeAtLocation(call));
  const isSelector = names.includes('get') || /selector/i.test(call.expression.getText());
  return node && `${isSelector ? 'selector' : 'atom'}${node.isFamily ? 'Family' : ''}`;
}

/** Returns the names by which other files can import the top-level declaration around `node`. */
function getPublicNames(syntax: Syntax, node: ts.Node): string[] {
  let top = node;
  while (!syntax.is(top.parent, 'SourceFile')) top = top.parent;
  const declarations = syntax.is(top, 'VariableStatement')
    ? top.declarationList.declarations
    : [top];
  const names = declarations.flatMap((declaration) => {
    const pattern = (declaration as ts.VariableDeclaration).name;
    const parts = syntax.is(pattern, 'ObjectBindingPattern') ? pattern.elements : [declaration];
    return parts.flatMap((part) => getNodeName(part) ?? []);
  });
  const { text, fileName } = top.getSourceFile();
  if (!/\bexport\s+default\b|\bas\s+default\b/.test(text)) return names;
  // An importer can give a default export any name, so match the file name instead.
  const { name, dir } = posix.parse(fileName);
  return [...names, name === 'index' ? posix.basename(dir) : name];
}

/** Finds the nodes that these files define, directly or through the app's factories. */
export function findDefinitions(syntax: Syntax, files: ts.SourceFile[]): DefinitionSearchResult {
  const direct: Pick<Definition, 'call' | 'kind' | 'isExternal'>[] = [];
  const callers = new Map<ts.Node, Call[]>();
  const factories = new Set<string>();

  function visitNode(node: ts.Node): void {
    node.forEachChild(visitNode);
    if (!syntax.is(node, 'CallExpression', 'NewExpression')) return;
    const callee = new Evaluator(syntax).evaluate(node.expression, NO_SCOPE);
    if (isCode(callee)) {
      callers.getOrInsert(callee.node, []).push(node);
    } else if (syntax.is(node, 'CallExpression')) {
      const kind = isDefiner(callee) ? callee.defines : getExternalNodeKind(syntax, node);
      if (kind) direct.push({ call: node, kind, isExternal: !isDefiner(callee) });
    }
  }

  /**
   * A factory that is a method, or is returned by another factory, is known by its enclosing
   * declaration.
   */
  function recordFactory(owner: ts.Node): void {
    const findFactoryCalls = (node: ts.Node | undefined): ts.Node[] => {
      const above = node && syntax.findAncestor(node, ...FUNCTIONS, 'ClassDeclaration');
      return above ? [...(callers.get(above) ?? []), ...findFactoryCalls(above)] : [];
    };
    for (const node of [owner, ...findFactoryCalls(owner)]) {
      for (const name of getPublicNames(syntax, node)) factories.add(name);
    }
  }

  function expandDefinition(
    start: (typeof direct)[number],
    frames: Frame[],
    found: Definition[],
  ): void {
    const evaluator = new Evaluator(syntax);
    const key = evaluateKey(evaluator, start.call, createScope(frames, evaluator));
    const owners = [...evaluator.unbound].map((variable) => getVariableOwner(syntax, variable));
    let owner: ts.Node | undefined = (frames.at(-1)?.node ?? start.call).parent;
    while (owner && !owners.includes(owner)) owner = owner.parent;
    if (!owner || frames.length >= MAX_FRAMES) return void found.push({ ...start, frames, key });

    const iterations = createLoopFrames(syntax, owner);
    if (iterations.length === 0) recordFactory(owner);
    const calls = (callers.get(owner) ?? []).filter((call) => !frames.some((f) => f.call === call));
    const next = [...iterations, ...calls.map(createCallFrame)];
    if (next.length === 0) found.push({ ...start, frames, key, isUncalled: true });
    for (const frame of next) {
      if (found.length < MAX_NODES_PER_CALL) expandDefinition(start, [...frames, frame], found);
    }
  }

  files.forEach(visitNode);
  const definitions = direct.flatMap((start) => {
    const found: Definition[] = [];
    expandDefinition(start, [], found);
    return found;
  });
  return { definitions, factories };
}
