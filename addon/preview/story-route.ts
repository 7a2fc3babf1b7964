import { generateRouteParams, getPendingTypes } from '../../src/generator';
import { getDeclaredFixtures, readParameter } from './parameters';
import type { StoryContext } from './story-context';

/** The type of `parameters.route`. */
export interface RouteParameter {
  /** A pattern such as `/threads/:threadId`. */
  path?: string;
  /** The values of the pattern's parameters. Missing ones are generated. */
  params?: Record<string, string | number>;
  /** The whole URL, with any query. Default: `path` with its parameters filled in. */
  url?: string;
}

/** Where a story's in-memory router starts. */
export interface StoryRoute {
  /** The pattern, without a trailing slash, so that `/*` can be appended. */
  path: string;
  url: string;
  params: Record<string, string>;
}

const PARAM_PATTERN = /:(\w+)\??/g;

type RouteContext = Pick<StoryContext, 'parameters' | 'moduleExport'>;

/** Keyed by `parameters`, so that a route keeps its identity when the story renders again. */
const routes = new WeakMap<object, StoryRoute>();

function generateParams(context: RouteContext, path: string): Record<string, string> {
  if (!path.includes(':')) return {};
  const parameter = readParameter(context);
  return generateRouteParams(path, {
    ...parameter.generate,
    fixtures: getDeclaredFixtures(parameter),
  });
}

function createRoute(context: RouteContext): StoryRoute {
  const declared = (context.parameters.route ?? {}) as RouteParameter | string;
  const route: RouteParameter = typeof declared === 'string' ? { url: declared } : declared;
  const path = route.path?.replace(/\/\*?$/, '') ?? '';
  const params = generateParams(context, path);
  for (const [name, value] of Object.entries(route.params ?? {})) params[name] = String(value);
  const filledPath = path.replace(PARAM_PATTERN, (_, name: string) =>
    encodeURIComponent(params[name]),
  );
  return { path, params, url: route.url ?? (filledPath || '/') };
}

/**
 * Resolves `parameters.route`, for the router in `.storybook/providers.tsx`. A parameter without a
 * value gets the id of an entity in the story's state.
 * @example const { path, url } = getStoryRoute(context);
 */
export function getStoryRoute(context: RouteContext): StoryRoute {
  const route = routes.get(context.parameters) ?? createRoute(context);
  // Generated parameters depend on the types.
  if (!getPendingTypes()) routes.set(context.parameters, route);
  return route;
}
