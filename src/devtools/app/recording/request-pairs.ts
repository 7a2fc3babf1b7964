import type { Inspector } from '../../../stage';
import { collectPrimitives, createDataMatcher } from '../../../values';
import type { NamedPair } from './redaction';
import { toMockValue, type RecordedResponse } from './response-log';

/**
 * Returns an entry for each response, or for the panel's edit of its request. The response to a
 * query names the atoms among `nodePairs` in which the app has stored its data.
 */
export function listRequestPairs(
  responses: readonly RecordedResponse[],
  nodePairs: readonly NamedPair[],
  inspector: Inspector,
): NamedPair[] {
  const edits = new Map(inspector.mocks());
  const atoms = nodePairs.flatMap(([name]) => {
    const { kind, source, loadable } = inspector.node(name) ?? {};
    const isChangedAtom = kind === 'atom' && source !== 'default';
    return isChangedAtom ? [{ name, primitives: collectPrimitives(loadable?.contents) }] : [];
  });
  return responses.map(({ name, rowName, fields, isQuery }) => {
    const hasData = createDataMatcher(isQuery ? fields.body : undefined);
    const storedIn = atoms.filter(({ primitives }) => hasData(primitives)).map((atom) => atom.name);
    const recorded = toMockValue(storedIn.length > 0 ? { ...fields, storedIn } : fields);
    return [name, edits.get(rowName) ?? recorded];
  });
}
