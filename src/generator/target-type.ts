import {
  findField,
  matchesSchema,
  isNullish,
  isUninformative,
  getUnionOptions,
  resolveSchema,
  inferSchema,
  type Field,
  type NodeType,
  type ObjectSchema,
  type RootSchema,
} from '../schema';
import { formatMethodName, isRequestName, parseMethodName } from '../fixtures';
import { findNodesByPattern, findNodesByKey, type RegisteredNode } from './registry';
import { findTypedRequestByName } from './request-types';

/** The type of a target's value. For a method, the awaited return type. */
export interface TargetType extends RootSchema {
  /** The node, the member's family, or the node that holds the client. */
  readonly node: NodeType;
  /** The getter or the method returns a promise. */
  readonly async: boolean;
  /** Set for a method or field of a client. */
  readonly member?: Field;
}

const isFamily = ({ node }: RegisteredNode): boolean => node.kind.endsWith('Family');
export const isTestFile = (file = ''): boolean => /\.(test|spec|stories)\.\w+$/.test(file);

/**
 * For a duplicate key, prefers a node whose parameter type matches, then one outside test files.
 */
function selectBestNode(
  all: readonly RegisteredNode[],
  param: unknown,
): RegisteredNode | undefined {
  const getPenalty = (registered: RegisteredNode): number => {
    const { node, table } = registered;
    const isMismatch =
      param !== undefined &&
      node.parameter &&
      !matchesSchema(param, { shape: node.parameter, table });
    return (isMismatch ? 2 : 0) + (isTestFile(node.file) ? 1 : 0);
  };
  return all.length < 2 ? all[0] : [...all].sort((a, b) => getPenalty(a) - getPenalty(b))[0];
}

function findNodeByName(
  name: string,
  param: unknown,
  lookUp: (key: string) => readonly RegisteredNode[],
): RegisteredNode | undefined {
  const own = lookUp(name);
  // A family's key may itself contain a parenthesis.
  let members: RegisteredNode[] = [];
  let offset = name.endsWith(')') ? name.indexOf('(') : -1;
  for (; offset >= 0 && members.length === 0; offset = name.indexOf('(', offset + 1)) {
    members = lookUp(name.slice(0, offset)).filter(isFamily);
  }
  return selectBestNode(own.length > 0 ? own : members, param);
}

/** Returns the only object shape of a possibly nullable type. */
export function getObjectShape({ shape, table }: RootSchema): ObjectSchema | undefined {
  const [option, other] = getUnionOptions(shape, table).filter((each) => !isNullish(each));
  return option && !other && 'fields' in option ? option : undefined;
}

/** `path` contains dots for grouped methods, as in `invoices.list`. */
function findMember(type: RootSchema, path: string): Field | undefined {
  const client = getObjectShape(type);
  const [, first, rest] = /^([^.]*)\.?(.*)$/s.exec(path)!;
  const own = client && findField(client, path);
  const group = client && !own && rest ? findField(client, first) : undefined;
  return group ? findMember({ shape: group.shape, table: type.table }, rest) : own;
}

function getMemberType({ node, table }: RegisteredNode, name: string): TargetType | undefined {
  const member = findMember({ shape: node.shape, table }, name);
  if (!member) return undefined;
  const method = resolveSchema(member.shape, table);
  return method.kind === 'function' && method.async
    ? { shape: method.result, table, node, async: true, member }
    : { shape: member.shape, table, node, async: false, member };
}

/**
 * Returns the registered type of a node, family, member (`invoice(7)`), method (`apiState#list`)
 * or request.
 */
export function getTargetType(name: string, param?: unknown): TargetType | undefined {
  if (isRequestName(name)) {
    const typed = findTypedRequestByName(name);
    return typed && { ...typed, shape: typed.node.shape, async: true };
  }
  const method = parseMethodName(name);
  for (const lookUp of [findNodesByKey, findNodesByPattern]) {
    const found = findNodeByName(name, param, lookUp);
    const owner = method && findNodeByName(method.of, param, lookUp);
    if (owner && (!found || lookUp === findNodesByPattern))
      return getMemberType(owner, method.name);
    if (found) return { ...found, shape: found.node.shape, async: !!found.node.async };
  }
  return undefined;
}

/** Returns the registered type or, if that is missing or uninformative, the shape of `live`. */
export function getTypeOrInferredShape(
  name: string,
  sampleValue: unknown,
  param?: unknown,
): RootSchema | undefined {
  const registered = getTargetType(name, param);
  if (registered && !isUninformative(registered)) return registered;
  const inferred = inferSchema(sampleValue);
  return isUninformative(inferred) ? undefined : inferred;
}

/** Returns `api#list`, or `api#invoices.list` inside a method group. */
export const formatMemberName = (owner: string, member: string): string =>
  parseMethodName(owner) && findNodesByKey(owner).length === 0
    ? `${owner}.${member}`
    : formatMethodName(owner, member);

function isAsyncMethod({ shape }: Field, { table }: RootSchema): boolean {
  const member = resolveSchema(shape, table);
  return member.kind === 'function' && !!member.async;
}

/** Whether a field groups methods, as `invoices` does in `api.invoices.list()`. */
export function isMethodGroup({ shape }: Field, type: RootSchema): boolean {
  const fields = getObjectShape({ shape, table: type.table })?.fields ?? [];
  return fields.filter((field) => isAsyncMethod(field, type)).length * 2 > fields.length;
}

/** Whether at least half of a type's fields are async methods or method groups. */
export function isClient(type: RootSchema): boolean {
  const fields = getObjectShape(type)?.fields ?? [];
  const remote = fields.filter((field) => isAsyncMethod(field, type) || isMethodGroup(field, type));
  return fields.length > 0 && remote.length * 2 >= fields.length;
}

/** Whether the type is `any`, or a response whose body is, as `AxiosResponse<unknown>` is. */
export function hasUntypedPayload(type: RootSchema): boolean {
  const payload = getObjectShape(type)?.fields.find(({ name }) =>
    /^(data|body|result)$/.test(name),
  );
  const options = getUnionOptions(payload?.shape ?? type.shape, type.table);
  return options.every((option) => option.kind === 'unknown' || isNullish(option));
}
