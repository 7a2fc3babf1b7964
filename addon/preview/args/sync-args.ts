import { RESET_STORY_ARGS, UPDATE_STORY_ARGS } from 'storybook/internal/core-events';
import { addons } from 'storybook/preview-api';
import type { Controls, ControlValue } from '../../../src/devtools/backend';
import { isDeepEqual } from '../../../src/fixtures';
import type { Inspector, NodeInfo, Stage } from '../../../src/stage';
import type { Args, StoryContext } from '../story-context';
import { setBaseValue, type BoundArg, type StoryFixtures } from '../story-fixtures';
import { hasDiscreteControl, toControlValue } from './arg-types';

/** A change that the user made in the Controls panel. */
interface ControlChange {
  label: string;
  /** The same for consecutive changes of a text field or slider. */
  mergeKey?: string;
}

/** Runs `applyEntries`, and logs it as an undo step if it results from the user's `change`. */
export type RecordArgChange = (change: ControlChange | undefined, applyEntries: () => void) => void;

const isWritten = ({ source }: NodeInfo): boolean => source === 'write' || source === 'mock';

/** An unset arg leaves the node at its default, which must not be sent back as the arg. */
function isValueFromArg(node: NodeInfo, { wasSentByNode, value }: BoundArg): boolean {
  return !wasSentByNode && (node.source === 'fixture' || (value === undefined && !isWritten(node)));
}

/** Storybook omits other arg values from its URL. */
const isUrlSafe = (value: unknown): boolean =>
  typeof value === 'string'
    ? /^[\w -]*$/.test(value)
    : typeof value === 'number' || typeof value === 'boolean';

/** Keeps a story's Controls and the nodes that `fromArg` binds to them in sync. */
export class ArgSync implements Controls {
  readonly #ownUpdates = new WeakSet<Args>();
  /** By node id: a node has a value in each root, and only the root that changed updates the arg. */
  readonly #lastValues = new Map<string, unknown>();
  /** The cause of the latest arg update, or `undefined` if a node caused it. */
  #controlChange: ControlChange | undefined;

  constructor(
    private readonly inspector: Inspector,
    private readonly fixtures: StoryFixtures,
    private readonly context: StoryContext,
  ) {}

  /** Updates each Control when its node changes. Returns the unsubscribe function. */
  connect(): (() => void) | undefined {
    const { inspector, context } = this;
    if (this.fixtures.bound.size === 0) return undefined;
    const handleUpdate = ({
      storyId,
      updatedArgs,
    }: {
      storyId: string;
      updatedArgs: Args;
    }): void => {
      if (storyId !== context.id || this.#ownUpdates.has(updatedArgs)) return;
      const args = Object.keys(updatedArgs);
      const label = `Control ${args.join(', ')}`;
      const isDiscrete = args.some((arg) => hasDiscreteControl(context, arg));
      this.#acceptArgs(args, { label, mergeKey: isDiscrete ? undefined : label });
    };
    const handleReset = ({ storyId, argNames }: { storyId: string; argNames?: string[] }): void => {
      if (storyId === context.id) this.#acceptArgs(argNames, { label: 'Reset Controls' });
    };
    const channel = addons.getChannel();
    channel.on(UPDATE_STORY_ARGS, handleUpdate);
    channel.on(RESET_STORY_ARGS, handleReset);
    const unsubscribe = inspector.subscribe({
      onNodes: (ids) => ids.forEach((id) => this.#syncNode(inspector.node(id))),
    });
    for (const name of this.fixtures.bound.keys())
      inspector.nodesNamed(name).forEach((node) => this.#syncNode(node));
    return () => {
      unsubscribe();
      channel.off(UPDATE_STORY_ARGS, handleUpdate);
      channel.off(RESET_STORY_ARGS, handleReset);
    };
  }

  /** Applies the args of a new render to their nodes. Returns whether a bound arg has changed. */
  applyArgs(context: StoryContext, stage: Stage, record?: RecordArgChange): boolean {
    const names = this.fixtures.updateArgs(context);
    if (!names) return false;
    const applyEntries = (): void => {
      this.inspector.setFixtures(this.fixtures.resolve());
      // Resetting a Control after the app has written the node leaves the entry unchanged.
      for (const name of names) stage.restore(name);
    };
    if (record) record(this.#controlChange, applyEntries);
    else applyEntries();
    return true;
  }

  getValues(): Map<string, ControlValue> {
    const { context } = this;
    return new Map(
      Array.from(this.fixtures.bound, ([name, { binding, baseValue: value }]) => {
        const isInitial = isDeepEqual(value, context.initialArgs?.[binding.arg]);
        return [
          name,
          { value, isInUrl: isInitial || isUrlSafe(toControlValue(context, binding.arg, value)) },
        ];
      }),
    );
  }

  setValues(values: ReadonlyMap<string, unknown>): void {
    for (const [name, value] of values) {
      const bound = this.fixtures.bound.get(name);
      if (!bound || isDeepEqual(bound.baseValue, value)) continue;
      setBaseValue(bound, value === undefined ? {} : { [bound.binding.arg]: value });
      bound.wasSentByNode = true;
      // With a two-way binding, the Control follows the node's resulting value.
      if (bound.binding.toMockValue) this.#sendArg(bound, value);
    }
    this.inspector.setFixtures(this.fixtures.resolve());
  }

  #syncNode(node: NodeInfo | undefined): void {
    const bound = node && this.fixtures.bound.get(node.name);
    if (!bound || bound.binding.toMockValue || node.loadable?.state !== 'hasValue') return;
    const value = node.loadable.contents;
    const hasChanged = this.#lastValues.has(node.id)
      ? !Object.is(this.#lastValues.get(node.id), value)
      : isWritten(node);
    this.#lastValues.set(node.id, value);
    if (hasChanged && !isValueFromArg(node, bound) && !isDeepEqual(value, bound.value))
      this.#sendArg(bound, value);
  }

  #sendArg(bound: BoundArg, value: unknown): void {
    const { context } = this;
    const { arg } = bound.binding;
    bound.value = value;
    bound.wasSentByNode = true;
    const updatedArgs = { [arg]: toControlValue(context, arg, value) };
    this.#ownUpdates.add(updatedArgs);
    this.#controlChange = undefined;
    addons.getChannel().emit(UPDATE_STORY_ARGS, { storyId: context.id, updatedArgs });
  }

  /** Lets the next render apply `args` (all args, if `undefined`) to their nodes. */
  #acceptArgs(args: string[] | undefined, change: ControlChange): void {
    this.#controlChange = change;
    for (const bound of this.fixtures.bound.values()) {
      if (!args || args.includes(bound.binding.arg)) bound.wasSentByNode = false;
    }
  }
}
