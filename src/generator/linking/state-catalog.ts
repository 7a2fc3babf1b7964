import { serializeParam } from '../../core';
import {
  findDefinitionByName,
  getMockDescriptor,
  parseFamilyName,
  unwrapMockValue,
  type Entry,
  type GenerateOptions,
  type MockDescriptor,
} from '../../fixtures';
import type { RootSchema } from '../../schema';
import { getAtomDefault, getAtomRole } from '../data-atoms';
import { generateValue } from '../generate';
import { generateMockValue } from '../mock-value';
import { getTargetType, isClient, type TargetType } from '../target-type';
import { getRequestWords, getTargetWords } from '../words';
import { addToGroup, rankListDepth, type EntityGroup } from './entity-group';
import { toKind } from './entity-keys';
import { indexSchema, type EntityPosition } from './schema-index';
import type { Catalog } from './types';
import { indexValue } from './value-index';
import { memoize } from '../memoize';

const MAX_SAMPLE_COUNT = 8;
/** A type can hold entities that its truncated value does not, so more than one source is tried. */
const MAX_SOURCE_COUNT = 3;

type Groups = Map<string, EntityGroup>;
type GeneratedDescriptor = Extract<MockDescriptor, { kind: 'generated' }>;

/** A node whose generated value may hold entities. */
interface GeneratedSource {
  readonly type: TargetType;
  /** The node's `generated()` entry. Without it, `unmocked: 'generate'` applies to the node. */
  readonly descriptor?: GeneratedDescriptor;
  /** Empty while the value is being generated. */
  groups?: Groups;
}

/** The entities of `generated([{ id: 'a' }])` count as a fixture's. */
const hasOverride = ({ descriptor }: GeneratedSource): boolean => descriptor?.part !== undefined;

const indexNode = memoize((node: TargetType['node'], type: TargetType) =>
  indexSchema(type, getTargetWords(node.key)),
);

const getPosition = ({ type }: GeneratedSource, key: string): EntityPosition | undefined =>
  indexNode(type.node, type).get(key);

/** Lower is better. An `atomFamily` ranks last because its default, which is unknown here, may be a node. */
function rankSource(source: GeneratedSource, key: string): number {
  const { kind, key: name } = source.type.node;
  const isNamedAfterKind = key.endsWith(`:${toKind(getTargetWords(name))}`);
  const kindRank = ['atom', 'selector'].includes(kind) ? 0 : kind === 'selectorFamily' ? 1 : 2;
  const { listDepth, isItem } = getPosition(source, key)!;
  // A family's items only mention such an entity, so a list of them one level deeper is better.
  const mentionPenalty = kindRank > 0 && !isItem ? 150 : 0;
  return (
    rankListDepth(listDepth) * 100 +
    mentionPenalty +
    Number(!hasOverride(source)) * 10 +
    kindRank * 2 +
    Number(!isNamedAfterKind)
  );
}

/**
 * The entities and formats in a stage's state: in its entries, in atoms' defaults, and in the
 * values that it generates. A source is indexed, or generated, when a lookup first needs it.
 */
export class StateCatalog implements Catalog {
  private readonly fixedGroups: Groups = new Map();
  private readonly samples = new Map<string, string[]>();
  private readonly sources: GeneratedSource[] = [];
  private readonly sourcesByKey = new Map<string, GeneratedSource[]>();

  /** `entries` are oldest first. `generatesUnmocked` is whether `unmocked` is `'generate'`. */
  constructor(
    entries: readonly Entry[],
    private readonly options: GenerateOptions,
    generatesUnmocked: boolean,
    loadedTypes: readonly TargetType[],
  ) {
    const latest = new Map<string, MockDescriptor[]>();
    for (const { name, mockValue } of entries) {
      const descriptors = unwrapMockValue(mockValue).map(getMockDescriptor);
      const isOverlay = descriptors[0].kind === 'overlay';
      latest.set(name, [...descriptors, ...((isOverlay && latest.get(name)) || [])]);
    }
    for (const [name, descriptors] of latest)
      descriptors.forEach((each) => this.addEntry(name, each));
    for (const type of loadedTypes) {
      if (!latest.has(type.node.key) && !isClient(type)) this.addUnmocked(type, generatesUnmocked);
    }
  }

  get hasFixedEntities(): boolean {
    return this.fixedGroups.size > 0 || this.sources.some(hasOverride);
  }

  findFixedGroup(key: string): EntityGroup | undefined {
    return this.hasFixedEntities
      ? this.selectGroup(key, this.getSources(key).filter(hasOverride))
      : undefined;
  }

  findSamples(key: string): readonly string[] | undefined {
    return this.samples.get(key);
  }

  findGroup(key: string): EntityGroup | undefined {
    return this.selectGroup(key, this.getSources(key));
  }

  private selectGroup(key: string, sources: GeneratedSource[]): EntityGroup | undefined {
    const fixed = this.fixedGroups.get(key);
    for (const source of sources) {
      // A generated list takes in a fixture's single entity, and so is the better source.
      if (
        fixed &&
        rankListDepth(fixed.listDepth) <= rankListDepth(getPosition(source, key)!.listDepth)
      )
        break;
      const group = this.getSourceGroups(source).get(key);
      if (group || source.groups!.size === 0) return group ?? fixed;
    }
    return fixed;
  }

  private addEntry(name: string, descriptor: MockDescriptor): void {
    const type = getTargetType(name);
    if (descriptor.kind === 'generated') {
      if (type && !type.member && !parseFamilyName(name)) this.sources.push({ type, descriptor });
    } else if (descriptor.kind === 'fake') {
      for (const [member, mockValue] of Object.entries(descriptor.members)) {
        for (const inner of unwrapMockValue(mockValue))
          this.addEntry(`${name}#${member}`, getMockDescriptor(inner));
      }
    } else if (descriptor.kind === 'response') {
      if ((descriptor.init.status ?? 200) < 300)
        this.addFixedValue(name, descriptor.init.body, type);
    } else if ('value' in descriptor) {
      this.addFixedValue(name, descriptor.value, type);
    }
  }

  private addUnmocked(type: TargetType, generatesUnmocked: boolean): void {
    const { key, kind } = type.node;
    const definition = kind === 'atom' ? findDefinitionByName(key) : undefined;
    const defaultValue = definition && getAtomDefault(definition);
    const isAtom =
      kind === 'atomFamily' || (!!definition && !definition.get && !definition.fallback);
    const isGenerated = type.async || (isAtom && getAtomRole(key, type, defaultValue) === 'data');
    if (isGenerated && generatesUnmocked) this.sources.push({ type });
    else if (isAtom && !isGenerated) this.addFixedValue(key, defaultValue, type);
  }

  private addFixedValue(name: string, value: unknown, type: RootSchema | undefined): void {
    indexValue(value, type ?? {}, getRequestWords(name) ?? getTargetWords(name), {
      onEntity: (key, entity) => addToGroup(this.fixedGroups, key, entity, true),
      onString: (keys, text) => {
        for (const key of text ? keys : []) {
          const samples = this.samples.get(key) ?? [];
          if (samples.length < MAX_SAMPLE_COUNT && !samples.includes(text))
            this.samples.set(key, [...samples, text]);
        }
      },
    });
  }

  private getSources(key: string): GeneratedSource[] {
    if (!this.sourcesByKey.has(key)) {
      const sources = this.sources.filter((source) => getPosition(source, key));
      sources.sort((a, b) => rankSource(a, key) - rankSource(b, key));
      this.sourcesByKey.set(key, sources.slice(0, MAX_SOURCE_COUNT));
    }
    return this.sourcesByKey.get(key)!;
  }

  /** Generates the value that the stage has for the node or, for a family, for its first member. */
  private getSourceGroups(source: GeneratedSource): Groups {
    if (source.groups) return source.groups;
    const groups: Groups = (source.groups = new Map());
    const { type, descriptor } = source;
    const { key, parameter } = type.node;
    const options = { ...this.options, ...descriptor?.options, catalog: this };
    const [, by = ''] = / by (.+)/.exec(getTargetWords(key)) ?? [];
    const param =
      parameter &&
      generateValue(
        { shape: parameter, table: type.table },
        { ...options, name: key, purpose: 'state', words: `${by} id`.trim() },
      );
    const name = parameter ? `${key}(${serializeParam(param, true)})` : key;
    generateMockValue({ name, param }, descriptor?.part, {
      ...options,
      purpose: descriptor || type.async ? 'node' : 'state',
      onUnlinked: (value) =>
        indexValue(value, type, getTargetWords(key), {
          onEntity: (each, entity) => addToGroup(groups, each, entity, hasOverride(source)),
        }),
    });
    return groups;
  }
}
