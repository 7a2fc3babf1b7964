/** In a shadow root, `!important` on `:host` overrides the page's rules, even important ones. */
export const DRAWER_STYLES = `
  :host {
    all: initial !important;
    direction: ltr !important;
  }
  :host > * {
    position: fixed;
    z-index: 2147483647;
    box-sizing: border-box;
    font: 13px system-ui, sans-serif;
  }
  /* Highlight styles are inherited across the shadow boundary. */
  ::selection { background: Highlight; color: HighlightText; text-shadow: none; }
  [hidden] { display: none !important; }
  .launcher {
    inset: auto 12px 12px auto;
    padding: 7px 12px;
    border: 1px solid #fff6;
    border-radius: 16px;
    background: #24292f;
    color: #fff;
    font-weight: 700;
    cursor: pointer;
  }
  .drawer {
    inset: auto 0 0;
    height: 380px;
    min-height: 140px;
    max-height: 95vh;
    border-top: 1px solid #8888;
    background: Canvas;
    box-shadow: 0 -2px 12px #0002;
    outline: none;
  }
  .resizer {
    position: absolute;
    inset: -4px 0 auto;
    z-index: 1;
    height: 7px;
    cursor: ns-resize;
    touch-action: none;
  }
  .panel { height: 100%; }
  .panel:empty::before { content: 'Loading…'; display: grid; height: 100%; place-content: center; }
  .highlight {
    border: 2px solid #0969da;
    background: #0969da22;
    pointer-events: none;
  }
  .prompt {
    inset: auto auto 12px 50%;
    translate: -50%;
    padding: 8px 14px;
    border-radius: 6px;
    background: #24292f;
    color: #fff;
    pointer-events: none;
  }
  @media print { :host { display: none !important; } }
`;
