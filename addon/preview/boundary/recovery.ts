import type { Inspector } from '../../../src/stage';
import type { AnyNode } from '../../../src/fixtures';
import type { Loadable } from '../../../src/index';
import { CrashDetector } from './crash-detector';
import type { Failure } from './failure';

interface ThrownByHook {
  readonly error: unknown;
  readonly reread: () => Loadable<unknown>;
}

/**
 * The limit on consecutive remounts without an edit. A story that causes its error on mount and
 * resolves it on unmount would otherwise loop. Twice this count exceeds React's nested update
 * limit.
 */
const MAX_REMOUNT_COUNT = 10;

/**
 * Detects that an error boundary still shows an error that has been resolved. React cannot reset
 * another component's boundary, so the story must then be remounted.
 */
export class ErrorRecovery {
  /** The failure that `FailureView` shows instead of the story. */
  failure: Failure | undefined;
  /**
   * The errors that hooks have thrown. An entry is removed when a hook reads the node successfully.
   */
  private readonly thrown = new Map<AnyNode, ThrownByHook>();
  /** The most significant change since the last `consumeRemountRequest`. */
  private change: 'none' | 'write' | 'edit' = 'none';
  private readonly crashDetector = new CrashDetector();
  /** Whether an edit occurred while an app boundary held a component's error. */
  private mayBeFixed = false;
  private remountCount = 0;
  private onChange: (() => void) | undefined;
  private unsubscribe: (() => void) | undefined;

  constructor(private readonly inspector: Inspector) {
    inspector.onRead((node, { state, contents }, reread) => {
      if (state === 'hasError') this.thrown.set(node, { error: contents, reread });
      else this.thrown.delete(node);
      if (state === 'hasError') this.crashDetector.recordNodeError();
      this.updateSubscription();
    });
  }

  /** The `ref` callback of the addon's boundary, where the search for app boundaries starts. */
  readonly setStoryBoundary = (boundary: object | null): void => {
    this.crashDetector.storyBoundary = boundary;
  };

  /** Calls `onChange` whenever a remount may be needed. Returns the unsubscribe function. */
  connect(onChange: () => void): () => void {
    this.onChange = onChange;
    this.updateSubscription();
    const unsubscribe = this.inspector.subscribe({
      onWrites: (writes) =>
        void (
          writes.some(({ cause }) => cause === 'mock' || cause === 'restore') &&
          this.retryAfterEdit()
        ),
    });
    return () => {
      unsubscribe();
      this.onChange = undefined;
      this.updateSubscription();
    };
  }

  handleStoryFailure(failure: Failure | undefined): void {
    // The story's own root unmounts with the story, and the panel must still show its state.
    this.inspector.beginRootTransfer();
    this.failure = failure;
    this.change = 'none';
    this.updateSubscription();
  }

  /** Handles a change from outside the story: the panel, a Control or a mock. */
  handleEdit(): void {
    this.remountCount = 0;
    this.change = 'edit';
    this.notifyIfRemountNeeded();
  }

  /** Call after React has rendered, so that the story's own retry button takes precedence. */
  consumeRemountRequest(): boolean {
    const shouldRemount = (this.mayBeFixed && this.hasComponentCrash()) || this.needsRemount();
    this.mayBeFixed = false;
    this.change = 'none';
    if (!shouldRemount) return false;
    this.remountCount += 1;
    // The story's own `RecoilRoot` is remounted too, and would lose the app's writes.
    this.inspector.beginRootTransfer();
    this.thrown.clear();
    this.failure = undefined;
    this.updateSubscription();
    return true;
  }

  private hasComponentCrash(): boolean {
    return this.crashDetector.detectCrash([...this.thrown.values()].map(({ error }) => error));
  }

  /**
   * Runs before React renders the edit, so the edit that causes a crash does not cause a remount.
   */
  private retryAfterEdit(): void {
    if (!this.hasComponentCrash()) return;
    this.mayBeFixed = true;
    this.onChange?.();
  }

  private needsRemount(): boolean {
    if (this.remountCount >= MAX_REMOUNT_COUNT) return false;
    if (this.failure && this.change !== 'none') return true;
    return [...this.thrown.values()].some((thrown) => this.isErrorResolved(thrown));
  }

  /**
   * A remount discards text that the user is typing elsewhere in the story. After a write by the
   * app, the node must therefore have a value; a different error or a pending state is not enough.
   */
  private isErrorResolved({ error, reread }: ThrownByHook): boolean {
    const { state, contents } = reread();
    if (state === 'hasValue') return true;
    return (this.failure !== undefined || this.change === 'edit') && !Object.is(contents, error);
  }

  private handleWrite(): void {
    if (this.change === 'none') this.change = 'write';
    this.notifyIfRemountNeeded();
  }

  private notifyIfRemountNeeded(): void {
    if (this.needsRemount()) this.onChange?.();
    else this.change = 'none';
  }

  /** Subscribes only while there is an error, because observing every node is expensive. */
  private updateSubscription(): void {
    if (this.onChange && (this.failure || this.thrown.size > 0)) {
      this.unsubscribe ??= this.inspector.subscribe({
        onNodes: () => this.notifyIfRemountNeeded(),
        onWrites: () => this.handleWrite(),
        onMocks: () => this.handleEdit(),
      });
    } else {
      this.unsubscribe?.();
      this.unsubscribe = undefined;
    }
  }
}
