import { isTestTearingDown } from '../lifecycle/current-test';
import type { MemoryStorage, StorageReader } from './memory-storage';
import { overrideProperty, type Undo } from './patch-globals';

/** Returns the current stage's cookies, which read through to `real`, or `undefined` for none. */
type FindMemory = (real: StorageReader) => MemoryStorage | undefined;

/** Splits `name=value`. Text without `=` is the value of the cookie that has no name. */
function parsePair(text: string): [name: string, value: string] {
  const index = text.indexOf('=');
  return [text.slice(0, Math.max(index, 0)).trim(), text.slice(index + 1).trim()];
}

const parseCookies = (text: string): Map<string, string> =>
  new Map(text ? text.split(';').map(parsePair) : []);

function isExpired(attributes: string[]): boolean {
  const values = new Map(attributes.map((attribute) => parsePair(attribute.toLowerCase())));
  const maxAge = parseInt(values.get('max-age') ?? '');
  return isNaN(maxAge) ? Date.parse(values.get('expires') ?? '') <= Date.now() : maxAge <= 0;
}

const formatCookies = (cookies: StorageReader): string =>
  cookies
    .getKeys()
    .map((name) => (name && `${name}=`) + cookies.getItem(name)!)
    .join('; ');

/** The methods of `cookieStore`, implemented on `document.cookie`. */
function createCookieStoreMethods(): Record<string, (...args: never[]) => unknown> {
  const getName = (query?: string | { name?: string }): string | undefined =>
    typeof query === 'string' ? query : query?.name;
  const getAll = (query?: string | CookieStoreGetOptions): CookieListItem[] =>
    Array.from(parseCookies(document.cookie), ([name, value]) => ({ name, value })).filter(
      ({ name }) => name === (getName(query) ?? name),
    );
  return {
    getAll,
    get: (query?: string | CookieStoreGetOptions) => getAll(query)[0] ?? null,
    set(query: string | CookieInit, text?: string) {
      const { value = text, expires } = Object(query) as Partial<CookieInit>;
      const expiry = typeof expires === 'number' ? new Date(expires).toUTCString() : '';
      document.cookie = `${getName(query)}=${value}; expires=${expiry}`;
    },
    delete: (query: string | CookieInit) =>
      void (document.cookie = `${getName(query)}=; max-age=0`),
  };
}

/** DOM implementations differ in the class that has the accessor. */
function findCookiePrototype(object: object | null | undefined): object | null | undefined {
  const prototype = object && (Object.getPrototypeOf(object) as object | null);
  return !prototype || Object.getOwnPropertyDescriptor(prototype, 'cookie')
    ? prototype
    : findCookiePrototype(prototype);
}

/** Redirects `document.cookie` and `cookieStore` to memory until the undos are called. */
export function patchCookies(findMemory: FindMemory): Undo[] {
  const prototype = findCookiePrototype(globalThis.document);
  const { get, set } = Object.getOwnPropertyDescriptor(prototype ?? {}, 'cookie') ?? {};
  if (!prototype || !get || !set) return [];
  const readReal = (): Map<string, string> => parseCookies(get.call(document) as string);
  const real: StorageReader = {
    getItem: (name) => readReal().get(name) ?? null,
    getKeys: () => [...readReal().keys()],
  };
  function getCookie(this: Document): unknown {
    const memory = findMemory(real);
    return memory ? formatCookies(memory) : get!.call(this);
  }
  function setCookie(this: Document, text: unknown): void {
    const memory = findMemory(real);
    const [pair, ...attributes] = String(text).split(';');
    const [name, value] = parsePair(pair);
    const isRemoval = isExpired(attributes);
    // An `afterEach` hook can run before the unmount. It must remove what its test has seeded.
    if (!memory || (isRemoval && isTestTearingDown())) set!.call(this, text);
    memory?.setItem(name, isRemoval ? null : value);
  }
  const undos = [overrideProperty(prototype, 'cookie', getCookie, setCookie)];
  if (typeof CookieStore === 'undefined') return undos;
  for (const [name, method] of Object.entries(createCookieStoreMethods())) {
    const original = Reflect.get(CookieStore.prototype, name) as unknown;
    const callInMemory = (...args: never[]): Promise<unknown> => Promise.resolve(method(...args));
    undos.push(
      overrideProperty(CookieStore.prototype, name, () =>
        findMemory(real) ? callInMemory : original,
      ),
    );
  }
  return undos;
}
