import type { RootSchema } from '../schema';
import { generateValue } from './generate';
import type { TargetOptions } from './mock-value';
import { getRequestWords } from './words';

export interface ResponseTarget {
  /** The method and the path pattern, such as `GET /api/users/:id`. */
  name: string;
  params?: Readonly<Record<string, string | undefined>>;
  query?: Readonly<Record<string, unknown>>;
  /** A deep partial of the body. */
  override?: unknown;
}

/** In `/threads/:id/messages`, `id` identifies the parent, so it becomes `threadId`. */
function qualifyParam(name: string, requestName: string): string {
  const [, parent] = name === 'id' ? (/(\w+?)s?\/:id\/[a-z]/i.exec(requestName) ?? []) : [];
  return parent ? `${parent}Id` : name;
}

/** Generates the body of a response, with the entities of `options.catalog`. */
export function generateResponseBody(
  type: RootSchema,
  { name, params = {}, query = {}, override }: ResponseTarget,
  options: TargetOptions,
): unknown {
  const namedParams = Object.entries(params)
    .filter(([paramName]) => !/^\d+$/.test(paramName))
    .map(([paramName, value]) => [qualifyParam(paramName, name), value] as const);
  const filter = { ...query, ...Object.fromEntries(namedParams) };
  const param = Object.keys(filter).length > 0 ? filter : undefined;
  const words = getRequestWords(name);
  return generateValue(type, { ...options, name, words, param, override, purpose: 'state' });
}
