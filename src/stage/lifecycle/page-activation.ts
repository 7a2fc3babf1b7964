import { getGlobalSingleton, startMountTimeout } from '../../core';
import type { StageContext } from '../stage-context';

/** Installs a page-wide override, and returns the function that removes it. */
export type Installer = () => () => void;

const page = getGlobalSingleton('pageActivation', {
  /** Oldest first. */
  installed: [] as PageActivation[],
  /** The activations of stages that have rendered and not yet mounted. */
  unmounted: new Set<PageActivation>(),
});

/**
 * Decides when a stage's page-wide overrides, such as the network block and the in-memory storage,
 * are installed: from before its first render until the last cleanup of its React tree.
 */
export class PageActivation {
  private readonly installers: Installer[] = [];
  /** `undefined` while the overrides are not installed. */
  private uninstallers: (() => void)[] | undefined;
  private readonly retainers = new Set<object>();
  private cancelTimer: (() => void) | undefined;
  private isWaitingForUse: boolean;

  constructor(private readonly context: StageContext) {
    this.isWaitingForUse = context.options.activation === 'first-use';
  }

  /** `install` runs on each activation, and again when the stage becomes the newest one. */
  add(install: Installer): void {
    this.installers.push(install);
    this.uninstallers?.push(install());
  }

  /** Activates for a render. React does not report a discarded render, so this times out. */
  retainUntilMount(): void {
    const mayBeDiscarded = this.context.options.activation !== 'synchronous';
    if (mayBeDiscarded && this.retainers.size === 0 && !page.unmounted.has(this)) {
      page.unmounted.add(this);
      this.cancelTimer = startMountTimeout(this.context.roots.own.store, () => this.deactivate());
    }
    this.activate();
  }

  /** Activates for a mounted tree, and returns the function to call after its last cleanup. */
  retain(): () => void {
    const retainer = {};
    this.retainers.add(retainer);
    this.cancelMountTimeout();
    this.activate();
    return () => void (this.retainers.delete(retainer) && this.endUnlessRetained());
  }

  /** Called for each Recoil hook, root and node that the stage's tree uses. */
  markUsed(): void {
    if (!this.isWaitingForUse) return;
    this.isWaitingForUse = false;
    if (this.retainers.size > 0 || page.unmounted.has(this)) this.activate();
  }

  endUnlessRetained(): void {
    if (this.retainers.size === 0) this.end();
  }

  end(): void {
    this.retainers.clear();
    const wasInstalled = !!this.uninstallers;
    this.deactivate();
    // StrictMode creates a second stage that never mounts, which must not outlive this one.
    if (wasInstalled) for (const other of page.unmounted) other.deactivate();
  }

  private activate(): void {
    if (this.isWaitingForUse || page.installed[page.installed.length - 1] === this) return;
    this.uninstall();
    page.installed.push(this);
    this.uninstallers = this.installers.map((install) => install());
  }

  private deactivate(): void {
    this.cancelMountTimeout();
    this.uninstall();
  }

  private uninstall(): void {
    const { uninstallers } = this;
    if (!uninstallers) return;
    this.uninstallers = undefined;
    page.installed.splice(page.installed.indexOf(this), 1);
    for (const uninstall of uninstallers.reverse()) uninstall();
  }

  private cancelMountTimeout(): void {
    this.cancelTimer?.();
    page.unmounted.delete(this);
  }
}
