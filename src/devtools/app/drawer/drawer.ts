import { DRAWER_STYLES } from './styles';

/**
 * The app would take these for events on the page: a key in the panel would run its shortcuts, and a
 * click would close its menus. The panel's own menus need `pointerup` to reach the document.
 */
const CONTAINED_EVENTS =
  'keydown keyup keypress input change paste pointerdown mousedown touchstart click dblclick focusin focusout'.split(
    ' ',
  );

const RESIZE_STEPS: Partial<Record<string, number>> = { ArrowUp: 20, ArrowDown: -20 };

/** The launcher button and the panel's frame, in a shadow root. It needs no React until it opens. */
export class Drawer {
  readonly host = document.createElement('recoil-stage-devtools');
  readonly #shadowRoot = this.host.attachShadow({ mode: 'open' });
  readonly #launcher = this.createElement('button', 'launcher');
  readonly #frame = this.createElement('div', 'drawer');
  readonly #container = this.createElement('div', 'panel');
  #isMounted = false;

  /** `mountPanel` is called when the drawer first opens. */
  constructor(private readonly mountPanel: (container: HTMLElement) => Promise<void>) {
    this.createElement('style', '').textContent = DRAWER_STYLES;
    Object.assign(this.#launcher, {
      type: 'button',
      textContent: 'State',
      ariaLabel: 'Open state devtools',
    });
    this.#launcher.addEventListener('click', () => this.#open());
    Object.assign(this.#frame, { hidden: true, tabIndex: -1 });
    this.#frame.append(this.#createResizer(), this.#container);

    for (const type of CONTAINED_EVENTS)
      this.host.addEventListener(type, (event) => event.stopPropagation());
    // Outside the body, so that the app's selectors, such as `body > :last-child`, match as before.
    document.documentElement.append(this.host);
  }

  /** Creates an element in the shadow root. `className` refers to `DRAWER_STYLES`. */
  createElement(tagName: string, className: string): HTMLElement {
    return this.#shadowRoot.appendChild(
      Object.assign(document.createElement(tagName), { className }),
    );
  }

  close(): void {
    this.#frame.hidden = true;
    this.#launcher.hidden = false;
    this.#launcher.focus();
  }

  /** Uncovers the page while `task` runs. The panel keeps its size, and so its state. */
  async hideDuring<Result>(task: () => Promise<Result>): Promise<Result> {
    const focused = this.#shadowRoot.activeElement as HTMLElement | null;
    this.#frame.style.visibility = 'hidden';
    try {
      return await task();
    } finally {
      this.#frame.style.visibility = '';
      focused?.focus();
    }
  }

  #open(): void {
    this.#frame.hidden = false;
    this.#frame.focus();
    this.#launcher.hidden = true;
    if (this.#isMounted) return;
    this.#isMounted = true;
    this.mountPanel(this.#container).catch((error) => {
      console.error('[recoil-stage] The State panel could not be loaded.', error);
      this.#isMounted = false;
      this.close();
    });
  }

  #createResizer(): HTMLElement {
    const resizer = this.createElement('div', 'resizer');
    Object.assign(resizer, {
      role: 'slider',
      ariaLabel: 'Height of the state devtools',
      tabIndex: 0,
    });
    const setHeight = (height: number): void => {
      this.#frame.style.height = `${height}px`;
      resizer.ariaValueNow = String(Math.round((100 * this.#frame.offsetHeight) / innerHeight));
    };
    resizer.addEventListener('focus', () => setHeight(this.#frame.offsetHeight));
    resizer.addEventListener('pointerdown', ({ pointerId }) =>
      resizer.setPointerCapture(pointerId),
    );
    resizer.addEventListener('pointermove', ({ pointerId, clientY }) => {
      if (resizer.hasPointerCapture(pointerId)) setHeight(innerHeight - clientY);
    });
    resizer.addEventListener('keydown', (event) => {
      const step = RESIZE_STEPS[event.key];
      if (step === undefined) return;
      event.preventDefault();
      setHeight(this.#frame.offsetHeight + step);
    });
    return resizer;
  }
}
