import type { ObjectSchema, SchemaTable } from './type-schema';
import type { ComponentType, TypesFile } from './types-file';

/** The `Symbol.for` key of the global list to which instrumented modules append themselves. */
export const DECLARATIONS_KEY = 'recoil-stage.declarations';

/** A module's top-level classes and components by name, or a library's exports. */
type Declarations = Readonly<Record<string, unknown>>;
type Registration = [moduleId: string, declarations: Declarations];

/** In evaluation order. A module occurs again after a hot update or `vi.resetModules()`. */
function getRegistrations(): Registration[] {
  const globals = globalThis as unknown as Record<symbol, Registration[] | undefined>;
  return (globals[Symbol.for(DECLARATIONS_KEY)] ??= []);
}

/** `moduleId` is the id of one of the app's modules, or the name of a library. */
export function registerDeclarations(moduleId: string, declarations: object): void {
  getRegistrations().push([moduleId, declarations as Declarations]);
}

/** The id of an app module starts with an underscore, which a package name cannot. */
export const isAppModuleId = (id: string): boolean => id.startsWith('_');

export const getLoadedModuleIds = (): Set<string> => new Set(getRegistrations().map(([id]) => id));

export const formatDeclarationId = (moduleId: string, name: string): string =>
  `${moduleId}#${name}`;

function findModule(moduleId: string): Declarations | undefined {
  const registrations = getRegistrations();
  for (let index = registrations.length - 1; index >= 0; index--) {
    if (registrations[index][0] === moduleId) return registrations[index][1];
  }
  return undefined;
}

/** Returns the exports of the app's own copy of `library`, if it is loaded. */
export function findLibrary(library: string): Declarations | undefined {
  const { Temporal } = globalThis as { Temporal?: object };
  return library === 'Temporal' ? Temporal && { Temporal } : findModule(library);
}

/** Returns the constructor of one of the app's classes, if its module is loaded. */
export function findClass({
  declaration,
}: ObjectSchema): (new (...args: unknown[]) => object) | undefined {
  if (declaration === undefined) return undefined;
  const [moduleId, name] = declaration.split('#');
  const value = findModule(moduleId)?.[name];
  return typeof value === 'function' ? (value as new () => object) : undefined;
}

export interface RegisteredComponent {
  readonly component: ComponentType;
  readonly table: SchemaTable;
}

interface ComponentValue {
  name?: string;
  displayName?: string;
  /** The component inside `memo`. */
  type?: ComponentValue;
  /** The function inside `forwardRef`. */
  render?: ComponentValue;
}

/** Returns `component` and the components that it wraps, outermost first. */
function unwrapComponent(component: ComponentValue | undefined): ComponentValue[] {
  if (typeof component === 'function') return [component];
  return component ? [component, ...unwrapComponent(component.type ?? component.render)] : [];
}

function findDeclarationIds(value: unknown): string[] {
  return getRegistrations()
    .filter(([moduleId]) => isAppModuleId(moduleId))
    .flatMap(([moduleId, declarations]) =>
      Object.keys(declarations)
        .filter((name) => declarations[name] === value)
        .map((name) => formatDeclarationId(moduleId, name)),
    );
}

function findComponentByName(
  name: string,
  components: RegisteredComponent[],
): RegisteredComponent | undefined {
  const named = components.filter(({ component }) => component.name === name);
  // With instrumented modules, a top-level component would have been found by its declaration.
  const isInstrumented = [...getLoadedModuleIds()].some(isAppModuleId);
  const nested = named.filter(({ component }) => isInstrumented && !component.declaration);
  const candidates = nested.length > 0 ? nested : named;
  if (new Set(candidates.map(({ component }) => JSON.stringify(component.props))).size <= 1) {
    return candidates[0];
  }
  const locations = candidates.map(({ component: { file, line } }) =>
    line ? `${file}:${line}` : 'an unpublished location',
  );
  throw new Error(
    `[recoil-stage] The component name "${name}" is ambiguous: it is declared with different ` +
      `props at ${locations.join(' and ')}. Rename one of them, or pass its props by hand.`,
  );
}

/**
 * Returns the props of `component` from the first of `files` that has them. Where modules are not
 * instrumented, as under Jest, the component is found by its name, and an ambiguous name throws.
 */
export function findComponentType(
  component: unknown,
  files: readonly TypesFile[],
): RegisteredComponent | undefined {
  const components = files.flatMap(({ components = [], shapes: table }) =>
    components.map((component) => ({ component, table })),
  );
  const layers = unwrapComponent(component as ComponentValue | undefined);
  for (const id of layers.flatMap(findDeclarationIds)) {
    const found = components.find((each) => each.component.declaration === id);
    if (found) return found;
  }
  for (const name of layers.flatMap(({ displayName, name }) => [name, displayName])) {
    const found = name && findComponentByName(name, components);
    if (found) return found;
  }
  return undefined;
}
