import { atom, type Loadable } from '../..';
import { delayed, failed, getMockDescriptor, loading } from '../../fixtures';
import type { NodeInfo } from '../../stage';
import { isError } from '../../values';
import type { NodeState } from '../protocol';
import { CommandError } from './command-error';
import { cloneErrorWithFields, getEditableErrorFields } from './editing/errors';
import { isEditMock, setMockOrigin, type Edit, type Override } from './history/override';
import type { StageSession } from './stage-session';

const DEFAULT_MESSAGE = 'Failed from the State panel';

const hasValue = ({ loadable }: NodeInfo): boolean => loadable?.state === 'hasValue';

/** Whether an edit keeps the target loading or failed. */
function hasStateEdit(override: Override | undefined): boolean {
  const isStateMock = (mockValue: unknown): boolean =>
    !['value', 'overlay'].includes(getMockDescriptor(mockValue).kind);
  return !!override?.mocks.some((mockValue) => isEditMock(mockValue) && isStateMock(mockValue));
}

/** The panel's changes to a stage. Call the methods inside `recordEdit`. */
export class Edits {
  constructor(
    private readonly session: StageSession,
    /** Returns the last value that the node's row has shown. */
    private readonly getShownValue: (id: string) => Loadable<unknown> | undefined,
  ) {}

  applyEdit([name, mockValue]: Edit): void {
    this.session.stage.mock(name, setMockOrigin(mockValue, 'edit'));
  }

  setValue(name: string, value: unknown): void {
    this.applyEdit([name, atom.value(value)]);
  }

  /** Returns the node's current value, or else the last value that it had. */
  findLastValue(node: NodeInfo): Loadable<unknown> | undefined {
    if (hasValue(node)) return node.loadable;
    const logged = this.#findLoggedState(node, 'hasValue');
    const shown = this.getShownValue(node.id);
    return this.#isSwitched(node) ? (logged ?? shown) : (shown ?? logged);
  }

  /** Delays the node's current result. A delay of 0 removes the delay. */
  setDelay(node: NodeInfo, ms: number): void {
    const { stage, inspector } = this.session;
    // An app's write has no mock value to wrap, so it becomes an edit first.
    if (node.source === 'write') this.setValue(node.name, this.findLastValue(node)?.contents);
    const active = inspector.details(node.id)?.mockValue;
    const descriptor = getMockDescriptor(active);
    const undelayed = descriptor.kind === 'delayed' ? descriptor.mockValue : active;
    if (ms > 0) this.applyEdit([node.name, delayed(ms, undelayed as never)]);
    else if (isEditMock(undelayed)) this.applyEdit([node.name, undelayed]);
    else stage.restore(node.name);
  }

  switchNode(node: NodeInfo, state: NodeState, message?: string): void {
    if (state !== 'value')
      return this.applyEdit([node.name, this.#createStateMock(state, message, node)]);
    if (hasValue(node)) return;
    // Restoring a member would not remove the edit on its family.
    const canRestore = this.#hasStateEdit(node.name) && !this.#hasStateEdit(node.family);
    if (!this.#returnToValue(node, canRestore)) throw createNeedsValueError(node.name);
  }

  switchFamily(family: string, members: NodeInfo[], state: NodeState, message?: string): void {
    const { stage, inspector, history, log } = this.session;
    if (state !== 'value') {
      // The family's edit also applies to the members that are read later.
      this.applyEdit([
        family,
        this.#createStateMock(
          state,
          message,
          members.find(({ name }) => name !== family),
        ),
      ]);
      for (const member of members) {
        const hasOwnState =
          log.overrides.get(member.name)?.mocks.length ||
          inspector.node(member.id)?.source !== 'mock';
        if (hasOwnState)
          this.applyEdit([member.name, this.#createStateMock(state, message, member)]);
      }
      return;
    }

    const isSwitched = this.#hasStateEdit(family);
    const withoutValue = members.filter((member) => !hasValue(member) && member.name !== family);
    if (isSwitched) {
      // Restoring the family also restores the members that have been edited since.
      const namesWithValue = new Set(members.filter(hasValue).map(({ name }) => name));
      const edits = history.getEdits().filter(([name]) => namesWithValue.has(name));
      stage.restore(family);
      for (const edit of edits) this.applyEdit(edit);
    }
    const returned = withoutValue.filter((member) =>
      this.#returnToValue(member, this.#isSwitched(member)),
    );
    if (!isSwitched && returned.length === 0 && withoutValue.length > 0) {
      throw createNeedsValueError(withoutValue[0].name);
    }
  }

  /** Reads the log, so during a command it describes the state before that command. */
  #hasStateEdit(name: string | undefined): boolean {
    return name !== undefined && hasStateEdit(this.session.log.overrides.get(name));
  }

  #isSwitched({ name, family }: NodeInfo): boolean {
    return this.#hasStateEdit(name) || this.#hasStateEdit(family);
  }

  #findLoggedState(
    { id }: NodeInfo,
    state: Loadable<unknown>['state'],
  ): Loadable<unknown> | undefined {
    for (const { changes } of this.session.log.events.reverse()) {
      const change = changes.find((other) => other.id === id);
      const found = [change?.next, change?.previous].find((loadable) => loadable?.state === state);
      if (found) return found;
    }
    return undefined;
  }

  /** Whether the node showed its fixture's own value when the user switched it to another state. */
  #wasUnchangedBeforeSwitch({ id, name, family = name }: NodeInfo): boolean {
    const { events, overrides } = this.session.log;
    const before = new Map([id, name, family].map((key) => [key, overrides.get(key)]));
    for (const { previous, changes } of events.reverse()) {
      for (const key of before.keys()) if (previous.has(key)) before.set(key, previous.get(key));
      const candidates = [...before.values()];
      if (candidates.some(hasStateEdit)) continue;
      const state = changes.find((change) => change.id === id)?.previous?.state ?? 'hasValue';
      return (
        state === 'hasValue' &&
        candidates.every((override) => !override?.write && !override?.mocks.length)
      );
    }
    // The edit came from a link.
    return true;
  }

  /** Prefers a restore, after which a selector follows its dependencies again. */
  #returnToValue(node: NodeInfo, canRestore: boolean): boolean {
    if (canRestore && this.#wasUnchangedBeforeSwitch(node)) {
      this.session.stage.restore(node.name);
      return true;
    }
    const last = this.findLastValue(node);
    if (last) this.setValue(node.name, last.contents);
    return !!last;
  }

  /** Reuses the class and fields of the node's last error, on which the app may branch. */
  #createStateMock(
    state: 'loading' | 'error',
    message: string | undefined,
    node?: NodeInfo,
  ): unknown {
    if (state === 'loading') return loading();
    const isFailed = node?.loadable?.state === 'hasError';
    const last = isFailed ? node.loadable : node && this.#findLoggedState(node, 'hasError');
    const error: unknown = last?.contents;
    const fields = getEditableErrorFields(error);
    if (!fields || (message !== undefined && !isError(error)))
      return failed(message ?? DEFAULT_MESSAGE);
    return failed(
      cloneErrorWithFields(error, message === undefined ? fields : { ...fields, message }),
    );
  }
}

function createNeedsValueError(name: string): CommandError {
  return new CommandError(`${name} has had no value yet. Enter one.`, {
    code: 'needs-value',
  });
}
