export interface Entity {
  /** Absent if the state holds only the id, as in a list of ids. */
  readonly value?: object;
  readonly id?: unknown;
  readonly typeNames: readonly string[];
  /** The number of collections that enclose the entity. */
  readonly listDepth: number;
  /** Whether the entity is an item of a collection, and not a field of an object. */
  readonly isItem?: boolean;
  /** The ids of the entities that enclose this one, by their keys. */
  readonly enclosingIds?: ReadonlyMap<string, unknown>;
  /** Whether its field or node is named after the group's kind, as `sellers` is and `buyers` is not. */
  readonly isNamedAfterKind?: boolean;
}

/** Orders the locations that hold a kind of entity: shallow collections first, single objects last. */
export const rankListDepth = (listDepth: number): number => listDepth || 1000;

const rankEntity = ({ listDepth, isNamedAfterKind }: Entity): number =>
  rankListDepth(listDepth) * 2 + Number(!isNamedAfterKind);

/** The entities of one kind, in document order. */
export class EntityGroup {
  /** The entities with the best `rankEntity`, from which references are picked. */
  entities: Entity[] = [];
  /** All entities that have an id, at any depth. */
  readonly byId = new Map<unknown, Entity>();

  /** `isFixed` is whether the entities come from fixtures or defaults. */
  constructor(readonly isFixed = false) {}

  get listDepth(): number {
    return this.entities[0].listDepth;
  }

  add(entity: Entity): void {
    const rank = rankEntity(entity);
    const bestRank = this.entities.length > 0 ? rankEntity(this.entities[0]) : Infinity;
    const known = this.byId.get(entity.id);
    if (known && rankEntity(known) <= rank && (known.value || !entity.value)) return;
    if (entity.id !== undefined) this.byId.set(entity.id, entity);
    if (rank < bestRank) this.entities = [entity];
    else if (rank === bestRank && (!known || rankEntity(known) !== rank))
      this.entities.push(entity);
  }

  /** Wraps around in a collection. A single object stands only for its own index. */
  pick(index: number): Entity | undefined {
    const { entities } = this;
    const entity = entities[this.listDepth > 0 ? index % entities.length : index];
    return (entity && this.byId.get(entity.id)) ?? entity;
  }
}

export function addToGroup(
  groups: Map<string, EntityGroup>,
  key: string,
  entity: Entity,
  isFixed = false,
): void {
  if (!groups.has(key)) groups.set(key, new EntityGroup(isFixed));
  groups.get(key)!.add(entity);
}
