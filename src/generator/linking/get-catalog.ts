import {
  findDefinitionByName,
  getMockDescriptor,
  isFamilyName,
  type Entry,
  type GenerateOptions,
} from '../../fixtures';
import { getTypesFiles, getTypesStatus } from '../registry';
import { getTargetType, isTestFile, type TargetType } from '../target-type';
import { StateCatalog } from './state-catalog';
import type { Catalog } from './types';
import {
  findClass,
  findLibrary,
  getChildSchemas,
  resolveSchema,
  type ObjectSchema,
  type TypesFile,
} from '../../schema';
import { memoize } from '../memoize';

const getRegisteredTypes = memoize((files: readonly TypesFile[]): TargetType[] => {
  const keys = new Set(files.flatMap(({ nodes }) => nodes.map(({ key }) => key)));
  return [...keys].flatMap((key) => getTargetType(key) ?? []);
});

/** Returns the types of the nodes that the running app or test defines. */
function getLoadedTypes(): TargetType[] {
  const types = getRegisteredTypes(getTypesFiles());
  const isDefined = ({ node }: TargetType): boolean =>
    !!findDefinitionByName(node.key) || isFamilyName(node.key);
  const loadedFiles = new Set(types.filter(isDefined).map(({ node }) => node.file));
  // A family is registered only with its first member.
  const mayBeDefined = ({ node }: TargetType): boolean =>
    node.kind.endsWith('Family') && (!isTestFile(node.file) || loadedFiles.has(node.file));
  return types.filter((type) => isDefined(type) || mayBeDefined(type));
}

/** Returns the classes in the nodes' types, whose values depend on whether the class is loaded. */
const getClassSchemas = memoize(({ nodes, shapes }: TypesFile): ObjectSchema[] => {
  const schemas = new Set(nodes.map(({ shape }) => resolveSchema(shape, shapes)));
  for (const schema of schemas)
    for (const child of getChildSchemas(schema)) schemas.add(resolveSchema(child, shapes));
  return [...schemas].filter((schema): schema is ObjectSchema => schema.kind === 'instance');
});

/** A node that is loading or has failed keeps its entities, so that references to them do not change. */
const canHaveData = ({ mockValue }: Entry): boolean =>
  !['loading', 'error'].includes(getMockDescriptor(mockValue).kind);

let latest: { inputs: unknown[]; catalog: Catalog } | undefined;

/**
 * Returns the catalog of a state. The latest is reused while its inputs are identical, so that a
 * story's props, route and stage, and the next story's, generate each source only once.
 */
export function getCatalog(
  allEntries: readonly Entry[],
  options: GenerateOptions,
  generatesUnmocked: boolean,
): Catalog {
  const entries = allEntries.filter(canHaveData);
  const loadedTypes = getLoadedTypes();
  const { seed, size, now, values = {} } = options;
  const inputs = [
    ...[getTypesStatus(), generatesUnmocked, seed, size, now],
    ...Object.entries(values).flat(),
    ...entries.flatMap(({ name, mockValue }) => [name, mockValue]),
    ...loadedTypes.map(({ node }) => findDefinitionByName(node.key)),
    ...getTypesFiles()
      .flatMap(getClassSchemas)
      .map((shape) => (shape.library ? findLibrary(shape.library) : findClass(shape))),
  ];
  if (
    latest?.inputs.length !== inputs.length ||
    latest.inputs.some((input, index) => input !== inputs[index])
  ) {
    latest = {
      inputs,
      catalog: new StateCatalog(
        entries,
        { seed, size, now, values },
        generatesUnmocked,
        loadedTypes,
      ),
    };
  }
  return latest.catalog;
}
