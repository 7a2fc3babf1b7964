import { serializeParam, getGlobalSingleton, type AnyNode, type Family } from '../core';
import type { CachePolicy } from './selector';

type Primitive = undefined | null | boolean | number | symbol | string;

export type SerializableParam =
  | Primitive
  | { toJSON(): unknown }
  | readonly SerializableParam[]
  | ReadonlySet<SerializableParam>
  | ReadonlyMap<SerializableParam, SerializableParam>
  | Readonly<{ [key: string]: SerializableParam }>;

export interface FamilyOptions {
  key: string;
  dangerouslyAllowMutability?: boolean;
  /** Only `equality` is used: as in Recoil, members are never evicted. */
  cachePolicyForParams_UNSTABLE?: CachePolicy;
}

/** A family option that is either the same for all members or computed from the parameter. */
export type PerParam<Option, P> = Option | ((param: P) => Option);

export const resolveOption = <Option>(option: PerParam<Option, unknown>, param: unknown): Option =>
  typeof option === 'function' ? (option as (param: unknown) => Option)(param) : option;

/** Maps each family function to its `Family`. */
export const families: WeakMap<object, Family> = /* @__PURE__ */ getGlobalSingleton(
  'families',
  new WeakMap(),
);

/** Creates a function that returns the same node for equal parameters, creating it on first use. */
export function createFamily(
  options: FamilyOptions,
  createMember: (param: unknown, family: Family) => AnyNode,
  getParamKey: (param: unknown) => string = serializeParam,
): (param: unknown) => AnyNode {
  const { key, cachePolicyForParams_UNSTABLE: policy } = options;
  const members = new Map<unknown, AnyNode>();
  /** Integers are the most common parameters, and an array needs a third of the memory of a Map. */
  const numberedMembers: AnyNode[] = [];

  /** Parameters are equal if their serializations are. Numeric text maps to the number itself. */
  function getMemberID(param: unknown): unknown {
    if (typeof param === 'number' || policy?.equality === 'reference') return param;
    const text = getParamKey(param);
    return typeof param !== 'string' && String(+text) === text ? +text : text;
  }

  function deleteMember(param: unknown): void {
    const id = getMemberID(param);
    if (typeof id === 'number') delete numberedMembers[id];
    else members.delete(id);
  }

  const family: Family = { key, options, deleteMember };

  function getMember(param: unknown): AnyNode {
    const id = getMemberID(param);
    if (typeof id === 'number') return (numberedMembers[id] ??= createMember(param, family));
    let member = members.get(id);
    if (!member) members.set(id, (member = createMember(param, family)));
    return member;
  }

  families.set(getMember, family);
  return getMember;
}
