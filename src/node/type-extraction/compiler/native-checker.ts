import type ts from 'typescript';
import type { Compiler, Program } from './compiler';

type Checker = Program['checker'];

/** The TypeScript 7.1 checker's additions to the classic API. */
export interface NativeChecker extends Checker {
  getTypeOfSymbol: ((symbol: ts.Symbol) => ts.Type) & ((symbols: ts.Symbol[]) => ts.Type[]);
  getSymbolAtLocation: Checker['getSymbolAtLocation'] &
    ((nodes: ts.Node[]) => (ts.Symbol | undefined)[]);
  getTypeArgumentsForResolvedSignature(signature: ts.Signature): ts.Type[];
}

/** A checker request that `Batch` can send with others. The receiver caches the response. */
type BatchableRequest = { gen(): unknown };

export type Batch = (...requests: unknown[]) => unknown;

const NAME_METHODS = ['getSymbol', 'getAliasSymbol', 'getTypes'] as const;
const MEMBER_METHODS = [
  'getProperties',
  'getCallSignatures',
  'getConstructSignatures',
  'getIndexInfos',
] as const;

const createRequests = (type: ts.Type, names: readonly string[]): unknown[] =>
  names.map((name) => (Reflect.get(type, name) as BatchableRequest).gen());

function memoizeByKey<Key, Value>(compute: (key: Key) => Value, known = new Map<Key, Value>()) {
  return (key: Key): Value => known.getOrInsertComputed(key, compute);
}

/** Computes all `keys` that are missing from `known` in one request. */
function prefetchMissing<Key, Value>(
  known: Map<Key, Value>,
  keys: readonly Key[],
  compute: (keys: Key[]) => Value[],
): void {
  const missing = keys.filter((key) => !known.has(key));
  if (missing.length > 1)
    compute(missing).forEach((value, index) => known.set(missing[index], value));
}

/**
 * Wraps `checker` with memoization and batching, because each request is a round trip to another
 * process and costs more than most results.
 */
export function createBatchingChecker(
  checker: NativeChecker,
  batch: Batch,
  { ObjectFlags, SyntaxKind, TypeFlags }: Compiler['enums'],
): Pick<Program, 'checker' | 'prefetchTypes'> {
  const types = new Map<ts.Symbol, ts.Type>();
  const symbols = new Map<ts.Node, ts.Symbol | undefined>();
  const getSymbol = memoizeByKey((node: ts.Node) => checker.getSymbolAtLocation(node), symbols);
  const isArrayTarget = memoizeByKey((target: ts.Type) => checker.isArrayType(target));
  const isArray = (type: ts.Type): boolean =>
    isArrayTarget((type as unknown as { getTarget(): ts.Type }).getTarget());

  /**
   * `findDefinitions` needs the symbol of every callee in a file, so they are fetched in one batch.
   */
  const prefetchCallees = memoizeByKey((file: ts.SourceFile) => {
    const names: ts.Node[] = [];
    const visitNode = (node: ts.Node): void => {
      node.forEachChild(visitNode);
      if (node.kind !== SyntaxKind.CallExpression && node.kind !== SyntaxKind.NewExpression) return;
      const { expression } = node as ts.CallExpression;
      if (expression.kind === SyntaxKind.Identifier) names.push(expression);
    };
    visitNode(file);
    prefetchMissing(symbols, names, (nodes) => checker.getSymbolAtLocation(nodes));
  });

  return {
    prefetchTypes: (all) =>
      prefetchMissing(types, all, (some) => {
        const found = checker.getTypeOfSymbol(some);
        const structured = [...new Set(found)].filter(
          ({ flags }) => flags & TypeFlags.StructuredType,
        );
        batch(...structured.flatMap((type) => createRequests(type, NAME_METHODS)));
        return found;
      }),
    checker: {
      getAliasedSymbol: memoizeByKey((symbol) => checker.getAliasedSymbol(symbol)),
      getAwaitedType: memoizeByKey((type) => checker.getAwaitedType(type)),
      getBaseConstraintOfType: (type) => checker.getBaseConstraintOfType(type),
      getIndexInfosOfType: (type) => checker.getIndexInfosOfType(type),
      getPropertiesOfType: memoizeByKey((type) => {
        batch(...createRequests(type, MEMBER_METHODS));
        return checker.getPropertiesOfType(type);
      }),
      getPropertyOfType: (type, name) => checker.getPropertyOfType(type, name),
      getResolvedSignature: (call) => checker.getResolvedSignature(call),
      getShorthandAssignmentValueSymbol: memoizeByKey((node) =>
        checker.getShorthandAssignmentValueSymbol(node),
      ),
      getSymbolAtLocation(node) {
        prefetchCallees(node.getSourceFile());
        return getSymbol(node);
      },
      getTypeArguments: memoizeByKey((type) => checker.getTypeArguments(type)),
      getTypeAtLocation: memoizeByKey((node) => checker.getTypeAtLocation(node)),
      getTypeFromTypeNode: memoizeByKey((node) => checker.getTypeFromTypeNode(node)),
      getTypeOfSymbol: memoizeByKey((symbol) => checker.getTypeOfSymbol(symbol), types),
      isArrayType(type) {
        const { objectFlags = 0 } = type as Partial<ts.ObjectType>;
        const isReference = !!(objectFlags & ObjectFlags.Reference);
        return isReference && isArray(type);
      },
      isTupleType: (type) => checker.isTupleType(type),
    },
  };
}
