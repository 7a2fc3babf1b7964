import type { AnyNode } from '../core';
import {
  createErrorMock,
  createLiteralMock,
  loading,
  response,
  type Pair,
  type Size,
} from '../fixtures';
import { getTargetType, hasUntypedPayload } from '../generator';
import { createInspector, type Stage } from '../stage';
import { collectIds, isIdRecord } from './empty-collections';
import { createVariantIds } from './ids';
import { createMemberEntries, createSizedMock, emptyTargetValue, getSizeProfile } from './sizes';
import { findTargets, type CheckTarget } from './targets';
import type { CheckOptions, EmptiedState, State, Variant } from './types';

/** The subject of a variant: a node, a method, or a family with the members that were read. */
interface VariantSource {
  readonly name: string;
  readonly targets: readonly CheckTarget[];
  readonly isFamily: boolean;
}

/** Returns only the states that can occur. */
function getStates({ targets: [first] }: VariantSource): State[] {
  const sizes = getSizeProfile(first)?.states ?? [];
  return first.canBePending ? ['loading', 'failed', ...sizes] : sizes;
}

const canEmptyCollection = ({ targets: [first] }: VariantSource): boolean =>
  !!getSizeProfile(first)?.emptiesCollection;

/** A member's entry overrides its family's, so the variant of a family lists its members too. */
function createEntries(
  source: VariantSource,
  createMock: (target?: CheckTarget) => unknown,
): Pair[] {
  const entries = source.targets.map((target): Pair => [target.name, createMock(target)]);
  return source.isFamily ? [[source.name, createMock()], ...entries] : entries;
}

/** The variants of the targets that a page has read on one stage. */
export class Variants {
  private readonly sources: VariantSource[] = [];
  /** The members that were read, by family. A family that only an entry names has none. */
  private readonly families = new Map<string, CheckTarget[]>();
  private readonly ids: Map<string, string>;
  private readonly propIds: Set<unknown>;
  /** Also has the ids of selections that the app cannot run without, such as the current tenant. */
  private readonly referencedIds: Set<unknown>;

  constructor(
    stage: Stage,
    private readonly createError: CheckOptions['error'] = (name) => new Error(`${name} failed`),
    members: 'first' | 'all' = 'first',
    generatedProps?: unknown,
  ) {
    const allTargets = findTargets(stage, 'checkStates');
    const selections = allTargets
      .filter(({ isGeneratedInput }) => isGeneratedInput)
      .map(({ loadable }): unknown => loadable?.valueMaybe())
      .filter(isIdRecord);
    this.propIds = collectIds(generatedProps);
    this.referencedIds = collectIds([generatedProps, selections]);
    for (const target of allTargets) {
      const { name, family } = target;
      const isFirst = family !== undefined && !this.families.has(family);
      if (isFirst) {
        const targets: CheckTarget[] = [];
        this.families.set(family, targets);
        this.sources.push({ name: family, targets, isFamily: true });
      }
      if (family !== undefined) this.families.get(family)!.push(target);
      if (family === undefined || isFirst || members === 'all') {
        this.sources.push({ name, targets: [target], isFamily: false });
      }
    }
    for (const { kind, name, replaced } of createInspector(stage).nodes()) {
      if (kind === 'family' && replaced && !this.families.has(name)) this.families.set(name, []);
    }
    this.ids = createVariantIds(this.sources.map(({ name }) => name));
  }

  get hasTargets(): boolean {
    return this.sources.length > 0;
  }

  list(): Variant[] {
    return this.sources.flatMap((source) =>
      getStates(source).map((state) => this.createVariant(source, state)),
    );
  }

  find(target: string, state: State): Variant | undefined {
    const source = this.sources.find(({ name }) => name === target);
    return source && getStates(source).includes(state)
      ? this.createVariant(source, state)
      : undefined;
  }

  /** For a family's only member, returns the family's variant, which renders the same data. */
  findFamilyVariant({ target, state }: Variant): Variant | undefined {
    const { targets, isFamily } = this.getSource(target);
    const { family } = targets[0];
    // A failed variant has its own error.
    if (isFamily || family === undefined || state === 'failed') return undefined;
    return this.families.get(family)!.length === 1 ? this.find(family, state) : undefined;
  }

  /** Returns the entries that put every applicable target in `state`. */
  getEntriesForAll(state: State): Pair[] {
    const sources = this.sources
      .filter(({ isFamily, targets }) => isFamily || !targets[0].family)
      .filter((source) => getStates(source).includes(state))
      // An empty session or token would sign the user out, and hide the empty lists.
      .filter((source) => state !== 'empty' || canEmptyCollection(source));
    if (state === 'loading' || state === 'failed') {
      return sources.flatMap((source) => this.createVariant(source, state).entries);
    }
    return [
      ...this.fillFamilies(),
      ...sources.flatMap((source) => this.createSizedEntries(source, state)),
    ];
  }

  /** Returns a size variant's entries at `size`, optionally with every typed target generated. */
  getResizedEntries({ target }: Variant, size: Size, others: 'as given' | 'generated'): Pair[] {
    const otherSources = this.sources.filter(
      ({ targets }) => others === 'generated' && getSizeProfile(targets[0]),
    );
    // Collections are emptied together, because one may refer to the entities of another.
    const getSize = (source: VariantSource): Size =>
      size === 'empty' && canEmptyCollection(source) ? 'empty' : 'some';
    const source = this.getSource(target);
    return [
      ...this.fillFamilies(source.targets[0].family),
      ...otherSources.flatMap((other) => this.createSizedEntries(other, getSize(other))),
      ...this.createSizedEntries(source, size),
    ];
  }

  /** Returns the nodes of the variant's target, or none unless all of them are generated. */
  getGeneratedNodes({ target }: Variant): AnyNode[] {
    const { targets } = this.getSource(target);
    const nodes = targets.flatMap(({ generatedNode }) => generatedNode ?? []);
    return nodes.length === targets.length ? nodes : [];
  }

  /** Returns the names of the generated nodes and families whose result has no type. */
  getClientNames(): string[] {
    return this.sources
      .filter(({ targets: [{ name, param, generatedNode }] }) => {
        const type = generatedNode && getTargetType(name, param);
        return type && hasUntypedPayload(type);
      })
      .map(({ name }) => name);
  }

  /** Whether the generated props refer to an entity in a collection of the variant's target. */
  isReferencedByProps({ target }: Variant): boolean {
    const { targets } = this.getSource(target);
    return targets.some((member) => emptyTargetValue(member, this.propIds)?.hasKeptMember);
  }

  private getSource(target: string): VariantSource {
    return this.sources.find(({ name }) => name === target)!;
  }

  private createSizedEntries(source: VariantSource, size: Size | EmptiedState): Pair[] {
    if (size !== 'empty' && size !== 'no-items' && size !== 'no-nested-items') {
      return createEntries(source, (target) => createSizedMock(target, size));
    }
    const keepsFields = size !== 'empty' || getSizeProfile(source.targets[0])?.keepsOptionalFields;
    return createEntries(source, (target) => {
      const emptied = emptyTargetValue(
        target ?? source.targets[0],
        this.referencedIds,
        size === 'no-nested-items',
      );
      // A parent passes only an entity that exists, so those that the props refer to are kept.
      return emptied && (keepsFields || emptied.hasKeptMember)
        ? createLiteralMock(emptied.value)
        : createSizedMock(target, 'empty');
    });
  }

  private createVariant(source: VariantSource, state: State): Variant {
    const { name: target, targets } = source;
    const createSizeEntries = (size: Size | EmptiedState): Pair[] => [
      ...this.fillFamilies(targets[0].family),
      ...this.createSizedEntries(source, size),
    ];
    const error = state === 'failed' ? this.createError!(target) : undefined;
    const createFailure = (): unknown =>
      targets[0].isRequest
        ? response({ status: 500, body: { message: 'Internal Server Error' } })
        : createErrorMock(error);
    return {
      id: `${this.ids.get(target)}-${state}`,
      name: `${target} ${state}`,
      target,
      state,
      error,
      isRequest: targets[0].isRequest,
      isBlocked: targets[0].isBlocked,
      // Lazy, because a family may have thousands of members, each with its own variants.
      get entries() {
        if (state === 'loading') return createEntries(source, loading);
        if (state === 'failed') return createEntries(source, createFailure);
        return createSizeEntries(state);
      },
    };
  }

  private fillFamilies(excludedFamily?: string): Pair[] {
    return [...this.families].flatMap(([family, members]) =>
      family === excludedFamily || members[0]?.canBePending === false
        ? []
        : createMemberEntries(family, members),
    );
  }
}
