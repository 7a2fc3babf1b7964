import type ts from 'typescript';
import {
  TYPES_VERSION,
  type NodeType,
  type SourceLocation,
  type TypesFile,
  type UnreadNode,
} from '../../schema';
import { findComponents } from './components/find-components';
import { getCallSite, type Definition } from './nodes/definitions';
import { describeNode } from './nodes/describe';
import type { CompiledProject } from './project/search';
import { findRequests } from './requests/find-requests';
import { createUnresolvedFinder, describeUninformativeType } from './schemas/unresolved-types';
import { SchemaReader } from './schemas/reader';
import { compareStrings } from './schemas/unions';

const compareLocations = (a: SourceLocation, b: SourceLocation): number =>
  compareStrings(a.file, b.file) || a.line - b.line;

/** Returns an id for `call` that is stable across programs. */
function getCallId(call: ts.Node): string {
  return `${call.getSourceFile().fileName}:${call.pos}:${call.end}`;
}

/** Returns each project's own definitions, without factories that only another project calls. */
function getOwnDefinitions(compiled: CompiledProject[]): Map<CompiledProject, Definition[]> {
  const passed = new Set(
    compiled
      .flatMap(({ definitions }) => definitions)
      .flatMap(({ call, frames }) => [call, ...frames.map(({ node }) => node)].slice(0, -1))
      .map(getCallId),
  );
  const isOwn = ({ project }: CompiledProject, definition: Definition): boolean => {
    const callSite = getCallSite(definition);
    if (definition.isUncalled && passed.has(getCallId(callSite))) return false;
    return project.sources.has(callSite.getSourceFile().fileName);
  };
  return new Map(compiled.map((each) => [each, each.definitions.filter((d) => isOwn(each, d))]));
}

/** Builds the types file from the definitions in `compiled`. */
export function collectTypes(compiled: CompiledProject[]): TypesFile {
  const reader = new SchemaReader();
  const described = [...getOwnDefinitions(compiled)].flatMap(([{ syntax }, definitions]) =>
    definitions.map((definition) => describeNode(definition, syntax, reader)),
  );
  const requests = compiled
    .flatMap(({ syntax, requestFiles }) =>
      requestFiles.flatMap((file) => findRequests(syntax, file, reader)),
    )
    .sort(compareLocations);
  const components = compiled
    .flatMap(({ syntax, componentFiles }) =>
      componentFiles.flatMap((file) => findComponents(syntax, file, reader)),
    )
    .sort(compareLocations);
  const shapes = reader.finish();
  const nodes = described
    .filter((node): node is NodeType => 'shape' in node)
    .sort(compareLocations);
  const unread = described.filter((node): node is UnreadNode => 'reason' in node);

  const findUnresolved = createUnresolvedFinder(shapes);
  for (const { key, file, line, exportName, shape } of nodes) {
    const path = findUnresolved(shape);
    const reason = path
      ? `a part of its type did not resolve: ${key}${path}`
      : describeUninformativeType(shape, shapes);
    if (reason) unread.push({ key, file, line, exportName, reason });
  }
  const types = {
    recoilStageTypes: TYPES_VERSION,
    nodes,
    components,
    requests,
    shapes,
    unread: unread.sort(compareLocations),
  };
  // The JSON round trip drops undefined properties.
  return JSON.parse(JSON.stringify(types)) as TypesFile;
}
