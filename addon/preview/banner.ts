import type { Notice } from '../../src/devtools/protocol';

const BANNER_STYLE =
  'position:fixed;inset:auto 12px 12px;z-index:2147483647;display:flex;gap:12px;' +
  'align-items:center;padding:10px 14px;border:1px solid #e6c068;border-radius:6px;' +
  'background:#fff8e6;color:#4d3800;font:14px/1.5 "Nunito Sans",system-ui,sans-serif';
const BUTTON_STYLE =
  'margin-left:auto;padding:3px 10px;border:1px solid #c9a13f;border-radius:4px;' +
  'background:none;color:inherit;font:inherit;cursor:pointer';

/**
 * Shows `message` over a story that has no panel, and returns a function that removes it. The
 * banner is outside the story's React root, so it does not affect the story.
 */
export function showBanner({ message }: Notice): () => void {
  const banner = document.createElement('div');
  const button = document.createElement('button');
  const removeBanner = (): void => banner.remove();
  banner.setAttribute('role', 'alert');
  banner.style.cssText = BANNER_STYLE;
  button.style.cssText = BUTTON_STYLE;
  button.textContent = 'Dismiss';
  button.onclick = removeBanner;
  banner.append(message, button);
  document.body.append(banner);
  return removeBanner;
}
