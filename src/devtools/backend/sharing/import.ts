import { atom } from '../../..';
import {
  collectEntries,
  findDefinitionByName,
  formatSuggestion,
  isFamilyName,
  isRequestName,
  parseFamilyName,
  parseMethodName,
  quoteText,
} from '../../../fixtures';
import { readDocument } from '../../../fixtures/serialization';
import { readFixture } from '../../../stage';
import { coerceMockToType } from '../../../generator';
import type { Inspector } from '../../../stage';
import { isPlainObject } from '../../../values';
import type { Edit } from '../history/override';
import { CommandError } from '../command-error';

interface ImportResult {
  edits: Edit[];
  warnings: string[];
  /** The node that received the whole file, if any. */
  into?: string;
}

const FIXTURE_FIELDS = ['version', 'name', 'state', '$schema'];

/**
 * Other JSON may have a `version` or a `state` too. A damaged fixture file also passes, so that
 * `readFixture` reports its error.
 */
function isFixtureFile(json: unknown): boolean {
  if (!isPlainObject(json) || !isPlainObject(json.state)) return false;
  const hasOnlyFixtureFields = Object.keys(json).every((key) => FIXTURE_FIELDS.includes(key));
  const entries = Object.values(json.state).flat();
  const hasOnlyEntries = entries.every(isPlainObject);
  if (hasOnlyFixtureFields && json.version === 1) return true;
  return (
    hasOnlyEntries &&
    (hasOnlyFixtureFields || (entries.length > 0 && typeof json.version === 'number'))
  );
}

/** Converts plain JSON to the nodes' types, and warns about values that do not match. */
function importValues(
  values: [string, unknown][],
  parseWarnings: string[],
  inspector: Inspector,
): ImportResult {
  const results = values.map(([name, value]) => ({
    name,
    ...coerceMockToType(name, atom.value(value), inspector.node(name)?.member?.param),
  }));
  return {
    edits: results.map(({ name, mockValue }) => [name, mockValue]),
    warnings: [...parseWarnings, ...results.flatMap(({ warnings }) => warnings)],
  };
}

function importFixture(bytes: Uint8Array): ImportResult {
  const { fixture, warnings } = readFixture(bytes);
  return {
    edits: collectEntries(fixture).map(({ name, mockValue }) => [name, mockValue]),
    warnings,
  };
}

/**
 * Reads a fixture file, or plain JSON whose keys are node names. With `into`, any JSON other than a
 * fixture file is the value of that node.
 */
export function readImport(
  fileName: string,
  bytes: Uint8Array,
  into: string | undefined,
  inspector: Inspector,
): ImportResult {
  const { json, warnings } = readDocument(bytes);
  const usedNames = new Set(
    inspector
      .nodes()
      .flatMap(({ name, family, kind }) => (kind === 'unknown' ? [] : [name, family])),
  );
  const isKnownName = (name: string): boolean => {
    const nodeName = parseMethodName(name)?.of ?? name;
    const family = parseFamilyName(nodeName) ?? nodeName;
    return (
      usedNames.has(name) ||
      isRequestName(name) ||
      isFamilyName(family) ||
      !!findDefinitionByName(nodeName)
    );
  };
  const isFixture =
    isFixtureFile(json) && !(usedNames.has('state') && !('version' in (json as object)));
  const { state = {} } = isFixture ? (json as { state: object }) : {};
  if (into !== undefined && !Object.keys(state).some(isKnownName)) {
    return { ...importValues([[into, json]], warnings, inspector), into };
  }

  const result = isFixture
    ? importFixture(bytes)
    : importValues(isPlainObject(json) ? Object.entries(json) : [], warnings, inspector);
  const unknownNames = result.edits.map(([name]) => name).filter((name) => !isKnownName(name));
  const getSuggestion = (name: string): string => formatSuggestion(inspector.findNearestName(name));
  if (unknownNames.length < result.edits.length) {
    const describeUnknown = (name: string): string =>
      `No loaded node is named ${quoteText(name)}.${getSuggestion(name)}`;
    return { ...result, warnings: [...unknownNames.map(describeUnknown), ...result.warnings] };
  }
  if (isFixture) {
    const [name] = unknownNames;
    const problem =
      name === undefined
        ? 'has no entries.'
        : `names no node of this story, such as ${quoteText(name)}.${getSuggestion(name)}`;
    throw new CommandError(`${fileName} ${problem}`);
  }
  throw new CommandError(
    `${fileName} is not a fixture file, and names no node of this story. ` +
      `Choose the node whose value it is.${unknownNames.slice(0, 1).map(getSuggestion).join('')}`,
  );
}
