import { atom } from '../../..';
import { getMockDescriptor } from '../../../fixtures';
import { generated, getTargetType } from '../../../generator';
import type { NodeInfo } from '../../../stage';
import { deepCopy, getChildren, setAtPath } from '../../../values';
import type { CommandContext } from '../features/feature';
import { setMockOrigin } from '../history/override';
import { collectIds, findIndexedFamilies, ID_FIELD } from './id-lists';

const getMemberName = (family: string, id: unknown): string => `${family}(${JSON.stringify(id)})`;

/** The mocks that this module has created, which it removes together with their id. */
const generatedMocks = new WeakSet<object>();

/** Without a type, copies the value of `sample` and replaces its id. */
function createMemberMock(name: string, id: unknown, sample?: NodeInfo): unknown {
  if (getTargetType(name, id)) return generated();
  if (sample?.loadable?.state !== 'hasValue') return undefined;
  const { contents } = sample.loadable;
  const idFields = getChildren(contents).filter(
    ({ key, value }) => ID_FIELD.test(String(key)) && value === sample.member?.param,
  );
  return atom.value(
    idFields.reduce((copy, { segment }) => setAtPath(copy, [segment], id), deepCopy(contents)),
  );
}

/** Gives a value to each family member that an edit adds to a list of ids, as the app expects one. */
export class MemberGenerator {
  #stopWatching: (() => void) | undefined;

  constructor(private readonly context: CommandContext) {}

  /**
   * Runs `write`, which changes a node's value from `before` to `after`. Members that the story
   * reads only later are added to the undo step `mergeKey`.
   */
  writeWithMembers(before: unknown, after: unknown, mergeKey: unknown, write: () => void): void {
    const { inspector, stage, session } = this.context;
    this.stopWatching();
    const [oldIds, newIds] = [collectIds(before), collectIds(after)];
    const addedIds = new Set([...newIds].filter((id) => !oldIds.has(id)));
    const removedIds = [...oldIds].filter((id) => !newIds.has(id));
    const hasChanges = addedIds.size + removedIds.length > 0;
    const families = hasChanges ? [...findIndexedFamilies(oldIds, inspector)] : [];

    // Before the write, so that the real getters of the new members never run.
    for (const [family, sample] of families) {
      for (const id of addedIds) {
        if (this.#lacksValue(family, id, sample))
          this.#mockMember(getMemberName(family, id), id, sample);
      }
    }
    write();
    for (const name of families.flatMap(([family]) =>
      removedIds.map((id) => getMemberName(family, id)),
    )) {
      if (generatedMocks.has(session.log.overrides.get(name)?.mocks[0] as object))
        stage.restore(name);
    }
    if (addedIds.size > 0) this.#watchNewMembers(addedIds, mergeKey);
  }

  stopWatching(): void {
    this.#stopWatching?.();
  }

  /** Predicts from `sample`, another member, whether the member `id` would have no value. */
  #lacksValue(family: string, id: unknown, sample: NodeInfo): boolean {
    const { inspector } = this.context;
    const existing = inspector.node(getMemberName(family, id));
    if (existing) return isMissingValue(existing);
    const familyMock = inspector.details(family)?.mockValue;
    if (familyMock === undefined)
      return !sample.isGenerated && !['default', 'computed'].includes(sample.source);
    const descriptor = getMockDescriptor(familyMock);
    if (descriptor.kind !== 'each' || typeof descriptor.mockValue !== 'function') return false;
    try {
      return descriptor.mockValue(id) === undefined;
    } catch {
      return true;
    }
  }

  #mockMember(name: string, id: unknown, sample?: NodeInfo): void {
    const mockValue = createMemberMock(name, id, sample);
    if (!mockValue) return;
    const edit = setMockOrigin(mockValue, 'edit');
    generatedMocks.add(edit as object);
    this.context.edits.applyEdit([name, edit]);
  }

  /** An empty list does not show which families it indexes, so this waits for the story's reads. */
  #watchNewMembers(ids: ReadonlySet<unknown>, mergeKey: unknown): void {
    const { inspector, session, recordEdit } = this.context;
    const handleNodes = (nodeIds: ReadonlySet<string>): void => {
      const isLatestStep =
        session.log.events.findLast(({ origin }) => origin !== 'app')?.mergeKey === mergeKey;
      if (!isLatestStep) return this.stopWatching();
      const members = [...nodeIds]
        .flatMap((id) => inspector.node(id) ?? [])
        .filter((node) => node.member && ids.has(node.member.param) && isMissingValue(node));
      if (members.length === 0) return;
      recordEdit({ mergeKey }, () =>
        members.forEach(({ name, member }) => this.#mockMember(name, member!.param)),
      );
    };
    this.#stopWatching = inspector.subscribe({
      onNodes: (nodeIds) => session.runGuarded(() => handleNodes(nodeIds)),
    });
  }
}

/** Whether the member does real async work, or its family's entry has no data for it. */
function isMissingValue({ isUnmocked, replaced, hasOwnEntry, loadable }: NodeInfo): boolean {
  return (
    isUnmocked ||
    (replaced && !hasOwnEntry && loadable?.state === 'hasValue' && loadable.contents === undefined)
  );
}
