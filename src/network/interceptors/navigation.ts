import { getGlobalSingleton } from '../../core';
import { wrapProperty } from '../patch';
import { resolveUrl, routeRequest } from '../route';

/** Records the request as blocked, if a stage blocks it. A navigation cannot be mocked. */
function tryBlockRequest(method: string, url: string): boolean {
  const route = /^https?:/.test(url) ? routeRequest(method, url) : undefined;
  if (route?.isBlocked) route.block(true);
  return !!route?.isBlocked;
}

function tryBlockSubmission(form: HTMLFormElement, submitter?: HTMLElement | null): boolean {
  // A field named `action` or `method` hides the form's property.
  const getSetting = (name: string): string | null =>
    submitter?.getAttribute(`form${name}`) ?? form.getAttribute(name);
  const method = getSetting('method')?.toUpperCase();
  const url = resolveUrl(getSetting('action') || location.href);
  return method !== 'DIALOG' && tryBlockRequest(method === 'POST' ? method : 'GET', url);
}

/** Decides after the app's last listener, which may prevent the default or stop the propagation. */
function observeSubmission(event: SubmitEvent): void {
  const targets = event.composedPath();
  const handleSubmit = (current: Event): void => {
    if (current !== event || !(event.cancelBubble || event.currentTarget === window)) return;
    const form = event.target as HTMLFormElement;
    if (!event.defaultPrevented && tryBlockSubmission(form, event.submitter))
      event.preventDefault();
  };
  // A synthetic event submits nothing.
  if (event.isTrusted)
    for (const target of targets) target.addEventListener('submit', handleSubmit, { once: true });
}

/** Stops a script's redirect to another origin, such as a sign-in page. A clicked link opens. */
function observeNavigation(event: NavigateEvent): void {
  const { cancelable, userInitiated, destination, formData } = event;
  const isRedirect = !userInitiated && new URL(destination.url).origin !== location.origin;
  if (cancelable && isRedirect && tryBlockRequest(formData ? 'POST' : 'GET', destination.url))
    event.preventDefault();
}

/** Blocks the requests that leave the page: form submissions and redirects. */
export function interceptNavigation(): void {
  const state = getGlobalSingleton('navigation', { isObserved: false });
  if (state.isObserved || typeof HTMLFormElement === 'undefined') return;
  state.isObserved = true;
  addEventListener('submit', observeSubmission, true);
  globalThis.navigation?.addEventListener('navigate', observeNavigation);
  // `submit()` fires no event.
  wrapProperty(
    HTMLFormElement.prototype,
    'submit',
    (submit) =>
      function (this: HTMLFormElement) {
        if (!tryBlockSubmission(this)) submit.call(this);
      },
  );
}
