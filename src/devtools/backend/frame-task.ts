/** Fallback timeout, because hidden frames and tabs get no animation frames. */
const HIDDEN_FRAME_DELAY_MS = 100;

/** Runs a task once in the next animation frame, however often it is requested. */
export class FrameTask {
  #pending: { frame: number; timer: ReturnType<typeof setTimeout> } | undefined;

  #isStopped = false;

  constructor(private readonly task: () => void) {}

  request(): void {
    if (this.#isStopped) return;
    const runTask = (): void => {
      this.#cancel();
      this.task();
    };
    this.#pending ??= {
      frame: requestAnimationFrame(runTask),
      timer: setTimeout(runTask, HIDDEN_FRAME_DELAY_MS),
    };
  }

  /** Cancels the task permanently: later requests are ignored. */
  stop(): void {
    this.#isStopped = true;
    this.#cancel();
  }

  #cancel(): void {
    if (!this.#pending) return;
    cancelAnimationFrame(this.#pending.frame);
    clearTimeout(this.#pending.timer);
    this.#pending = undefined;
  }
}
