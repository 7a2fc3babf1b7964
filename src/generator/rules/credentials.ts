import { matchesScope, type GenerationContext } from '../context';
import { createSuffixPattern, createWordPattern } from '../words';
import { generateStringId } from './ids';
import { generateEmail, generateFullName } from './people';

const JWT_NAME = createSuffixPattern(
  'jwt( token)?|(access|auth|id|refresh|bearer|session|user|login) token',
);
const AUTH_SCOPE = createWordPattern('auth|authentication|session|login|credential');
/** Apps compare `exp` with the real clock, so it cannot follow the reference date. */
const EXPIRY_SECONDS = Date.UTC(2099, 0, 1) / 1000;
const USER_CLAIM = /^(name|email|username|roles?)$/;

/** Whether a node or field with these `words` holds the secret of a signed-in user. */
export const isCredentialName = (words: string): boolean =>
  JWT_NAME.test(words) || /^(token|api (key|token)|session (id|key))$/.test(words);

export const isJwtField = (context: GenerationContext): boolean =>
  JWT_NAME.test(context.words) ||
  (context.words === 'token' && (context.depth === 0 || matchesScope(context, AUTH_SCOPE)));

function encodeSegment(json: object): string {
  // Escaped to ASCII, so that a plain `atob` decodes it correctly.
  const ascii = JSON.stringify(json).replace(
    /[^ -~]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return btoa(ascii).replace(/=+$/, '').replace(/\+/g, '-').replace(/\//g, '_');
}

/** Returns an unexpired JWT of the first user in the state. Its signature is a placeholder. */
export function generateJwt(context: GenerationContext): string {
  const { catalog, now } = context.run;
  const [user] = catalog?.findGroup('id:user')?.entities ?? [];
  const id =
    (typeof user?.id === 'bigint' ? String(user.id) : user?.id) ??
    generateStringId({ ...context, field: undefined }, 0);
  const person = { ...context, words: 'name' };
  const claims = {
    sub: String(id),
    id,
    userId: id,
    name: generateFullName(person),
    email: generateEmail(person),
    roles: [],
    ...Object.fromEntries(
      Object.entries(user?.value ?? {}).filter(([name]) => USER_CLAIM.test(name)),
    ),
    iat: Math.floor(now / 1000),
    exp: EXPIRY_SECONDS,
  };
  return `${encodeSegment({ alg: 'HS256', typ: 'JWT' })}.${encodeSegment(claims)}.c2lnbmF0dXJl`;
}
