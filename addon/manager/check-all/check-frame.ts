import {
  findMountedStory,
  mountStory,
  waitForPreview,
  type CheckReport,
} from '../../../src/devtools/protocol';
import { getTileUrl } from '../story-urls';

/** The time that a story may take to load and render. The check has its own timeouts. */
const RENDER_TIMEOUT_MS = 60_000;

async function loadFrame(
  parent: Document,
  configure: (frame: HTMLIFrameElement) => void,
): Promise<HTMLIFrameElement> {
  const frame = parent.createElement('iframe');
  frame.inert = true;
  frame.style.cssText = 'position:fixed;inset:0;width:1024px;height:704px;border:0;opacity:0';
  const loaded = new Promise((resolve) => (frame.onload = resolve));
  configure(frame);
  parent.body.append(frame);
  await loaded;
  return frame;
}

/** A hidden preview that renders one story after another, and checks each. */
export class CheckFrame {
  private constructor(
    private readonly outerFrame: HTMLIFrameElement,
    private readonly previewWindow: Window,
  ) {}

  /** Nests the preview in a blank frame, so that the manager does not receive its messages. */
  static async open(): Promise<CheckFrame> {
    const outerFrame = await loadFrame(document, (frame) => (frame.srcdoc = '<!doctype html>'));
    const url = new URL(getTileUrl('', undefined, ''));
    for (const name of ['id', 'args']) url.searchParams.delete(name);
    const preview = await loadFrame(outerFrame.contentDocument!, (frame) => (frame.src = url.href));
    return new CheckFrame(outerFrame, preview.contentWindow!);
  }

  /** Resolves to `undefined` for a story without a stage. Rejects if the story does not render. */
  async checkStory(storyId: string, signal: AbortSignal): Promise<CheckReport | undefined> {
    await this.renderStory(
      storyId,
      AbortSignal.any([signal, AbortSignal.timeout(RENDER_TIMEOUT_MS)]),
    );
    return findMountedStory(this.previewWindow, storyId)?.checkToReport(signal);
  }

  close(): void {
    this.outerFrame.remove();
  }

  private async renderStory(storyId: string, signal: AbortSignal): Promise<void> {
    await waitForPreview(this.previewWindow, signal);
    signal.throwIfAborted();
    const { promise, resolve, reject } = Promise.withResolvers<void>();
    signal.addEventListener('abort', () => reject(signal.reason));
    const stopObserving = mountStory(this.previewWindow, storyId, {
      onFinished: resolve,
      onError: (message) => reject(new Error(`The story did not render: ${message}`)),
    });
    await promise.finally(stopObserving);
  }
}
