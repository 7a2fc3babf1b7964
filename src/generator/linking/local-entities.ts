import type { RootSchema } from '../../schema';
import { addToGroup, type EntityGroup } from './entity-group';
import { indexValue } from './value-index';

/** The entities inside one generated value, by the objects and collections that enclose them. */
export class LocalEntities {
  private readonly parents = new Map<object, object | undefined>();
  private readonly groups = new Map<object, Map<string, EntityGroup>>();
  private readonly ownIds = new Map<object, Map<string, unknown>>();

  constructor(value: unknown, type: RootSchema, words: string, usedKeys: Set<string>) {
    indexValue(value, type, words, {
      onContainer: (container, parent) => this.parents.set(container, parent),
      onEntity: (key, entity) => {
        if (!entity.value || !usedKeys.has(key)) return;
        this.ownIds.set(
          entity.value,
          (this.ownIds.get(entity.value) ?? new Map()).set(key, entity.id),
        );
        for (const ancestor of this.getAncestors(entity.value)) {
          if (!this.groups.has(ancestor)) this.groups.set(ancestor, new Map());
          addToGroup(this.groups.get(ancestor)!, key, entity);
        }
      },
    });
  }

  private getAncestors(child: object): object[] {
    const parent = this.parents.get(child);
    return parent ? [parent, ...this.getAncestors(parent)] : [];
  }

  hasOwnId(holder: object, key: string): boolean {
    return !!this.ownIds.get(holder)?.has(key);
  }

  /** Returns the id of the entity that encloses `holder`, as an order does its lines. */
  findEnclosingId(holder: object, key: string): unknown {
    return this.getAncestors(holder)
      .map((ancestor) => this.ownIds.get(ancestor)?.get(key))
      .find((id) => id !== undefined);
  }

  findNearestGroup(holder: object, key: string): EntityGroup | undefined {
    return [holder, ...this.getAncestors(holder)]
      .map((ancestor) => this.groups.get(ancestor)?.get(key))
      .find(Boolean);
  }
}
