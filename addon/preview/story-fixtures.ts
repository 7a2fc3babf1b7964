import {
  createErrorMock,
  isDeepEqual,
  mapMockValues,
  real,
  type Entry,
  type Fixture,
  type Fixtures,
} from '../../src/fixtures';
import { checkArgExists } from './args/arg-types';
import { getArgBinding, type ArgBinding } from './args/from-arg';
import type { Args, StoryContext } from './story-context';

/** One `fromArg` entry of a running story. */
export interface BoundArg {
  readonly binding: ArgBinding;
  /** The arg's latest value, whether received from Storybook or sent to it. */
  value: unknown;
  /**
   * The entry's mock value. Sending a value to Storybook does not change it, so `restore` returns
   * to it.
   */
  mockValue: unknown;
  /** The arg value from which `mockValue` derives. */
  baseValue: unknown;
  /**
   * Whether the node changed the arg last. Storybook renders new args asynchronously, so until a
   * Control changes the arg, incoming values are echoes that may be older than the user's input.
   */
  wasSentByNode: boolean;
}

function resolveBinding({ arg, toMockValue }: ArgBinding, args: Args): unknown {
  if (toMockValue) return toMockValue(args[arg]);
  return Object.hasOwn(args, arg) ? args[arg] : real();
}

/**
 * Incomplete input can make `toMockValue` throw. The error becomes the node's until the next
 * keystroke.
 */
function resolveBindingOrError(binding: ArgBinding, args: Args): unknown {
  try {
    return resolveBinding(binding, args);
  } catch (error) {
    return createErrorMock(error);
  }
}

/** Derives the entry of `bound` from `args`. It takes effect with the next `resolve()`. */
export function setBaseValue(bound: BoundArg, args: Args): void {
  bound.baseValue = args[bound.binding.arg];
  bound.mockValue = resolveBindingOrError(bound.binding, args);
}

/** A story's fixtures from its decorators and parameters, with each `fromArg` resolved. */
export class StoryFixtures {
  /** Keyed by node name. */
  bound = new Map<string, BoundArg>();
  readonly initial: Fixture;

  constructor(
    private context: StoryContext,
    private readonly declared: Fixtures,
    /** The argument of each `withFixtures`, outermost first. */
    readonly layers: Fixtures[],
  ) {
    this.initial = this.resolve();
  }

  hasLayer(depth: number): boolean {
    return depth in this.layers;
  }

  /** Returns whether `layer` differs from the previous layer at `depth`. */
  setLayer(depth: number, layer: Fixtures): boolean {
    const previous = this.layers[depth] ?? null;
    this.layers[depth] = layer;
    return !isDeepEqual(previous, layer);
  }

  /**
   * If any bound arg has changed, returns the names of the changed nodes that have a two-way
   * binding.
   */
  updateArgs(context: StoryContext): string[] | undefined {
    this.context = context;
    const { args } = context;
    const changed = [...this.bound].filter(
      ([, { binding, value, wasSentByNode }]) =>
        !wasSentByNode && !isDeepEqual(value, args[binding.arg]),
    );
    if (changed.length === 0) return undefined;
    for (const [, bound] of changed) {
      bound.value = args[bound.binding.arg];
      setBaseValue(bound, args);
    }
    return changed.filter(([, { binding }]) => !binding.toMockValue).map(([name]) => name);
  }

  resolve(): Fixture {
    const bound = new Map<string, BoundArg>();
    const fixture = mapMockValues(this.combineFixtures(), (entry) => {
      const binding = getArgBinding(entry.mockValue);
      if (!binding) return entry.mockValue;
      const known = this.bound.get(entry.name);
      const arg = known && isDeepEqual(known.binding, binding) ? known : this.bind(entry, binding);
      bound.set(entry.name, arg);
      return arg.mockValue;
    });
    this.bound = bound;
    return fixture;
  }

  /**
   * Avoids a wrapping record where possible, so that entry numbers in messages match the user's
   * list.
   */
  private combineFixtures(): Fixtures {
    const layers = this.layers.filter(Boolean);
    return layers.length ? { withFixtures: layers, parameters: this.declared } : this.declared;
  }

  private bind(entry: Entry, binding: ArgBinding): BoundArg {
    const { args } = this.context;
    checkArgExists(this.context, entry, binding.arg);
    return {
      binding,
      value: args[binding.arg],
      baseValue: args[binding.arg],
      mockValue: resolveBinding(binding, args),
      wasSentByNode: false,
    };
  }
}
