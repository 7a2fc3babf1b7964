import { findFailedBoundaries, type FailedBoundary } from './app-boundaries';

/**
 * Detects app boundaries that hold an error thrown by a component rather than by a node. A node can
 * be read again to see whether its error is resolved; a component's error cannot.
 */
export class CrashDetector {
  /** The instance of the addon's boundary around the story. */
  storyBoundary: object | null = null;
  /**
   * For each boundary that had failed at the last `detectCrash`, whether a node's error caused it.
   */
  private isNodeErrorByPath = new Map<string, boolean>();
  private hasNodeThrown = false;

  recordNodeError(): void {
    this.hasNodeThrown = true;
  }

  /**
   * Whether a boundary shows a component's error. `nodeErrors` are the errors that hooks have
   * thrown.
   */
  detectCrash(nodeErrors: readonly unknown[]): boolean {
    const isCausedByNode = ({ treePath, error }: FailedBoundary): boolean =>
      error
        ? nodeErrors.includes(error)
        : (this.isNodeErrorByPath.get(treePath) ?? this.hasNodeThrown);
    const failed = this.storyBoundary ? findFailedBoundaries(this.storyBoundary) : [];
    this.isNodeErrorByPath = new Map(
      failed.map((boundary) => [boundary.treePath, isCausedByNode(boundary)]),
    );
    this.hasNodeThrown = false;
    return [...this.isNodeErrorByPath.values()].includes(false);
  }
}
