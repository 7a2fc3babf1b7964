import { collectEntries } from '../../../fixtures';
import { stringifyFixture } from '../../../fixtures/serialization';
import { parseFixture, createStage, type Inspector } from '../../../stage';
import type { ExportResult } from '../../panel';
import { getFixtureFileName, type Omission } from '../../protocol';
import type { AppContext } from '../context';
import { redactPairs, serializeEntries, type NamedPair } from './redaction';
import { listRequestPairs } from './request-pairs';

/**
 * Returns why the entry could not be loaded from a file, if so. A value that a file cannot hold, such
 * as a class instance, is restored from the atom's default, which may lack it.
 */
function findRestoreProblem(pair: NamedPair, inspector: Inspector): string | undefined {
  const skipped = new Map<string, string>();
  const onSkip = (path: string, what: string): void => void skipped.set(path, `${path} is ${what}`);
  const text = stringifyFixture([pair], { skipUnsupported: true, onSkip });
  const node = inspector.node(pair[0])?.node;
  const [problem] = skipped.values();
  if (
    !problem ||
    skipped.has(pair[0]) ||
    !node ||
    inspector.details(pair[0])?.declared?.state !== 'hasValue'
  )
    return problem;

  const stage = createStage(parseFixture(text), { effects: 'none' });
  try {
    return stage.getLoadable(node).state === 'hasValue' ? undefined : problem;
  } finally {
    stage.dispose();
  }
}

/** An omitted node is computed by the app's own code again, from the recorded responses. */
function captureNodes(inspector: Inspector, omitted: Omission[]): NamedPair[] {
  return collectEntries(inspector.captureShallow()).flatMap(({ name, mockValue }): NamedPair[] => {
    const problem = findRestoreProblem([name, mockValue], inspector);
    if (!problem) return [[name, mockValue]];
    omitted.push({ name, reason: `${problem}, so the app’s own code must provide it` });
    return [];
  });
}

/** Writes the nodes in use and the responses since the page loaded as one fixture file. */
export async function saveRecording(
  context: AppContext,
  name: string,
  replace: boolean,
): Promise<ExportResult> {
  const { responses, omitted } = context.responses;
  const rowNames = new Set(responses.map(({ rowName }) => rowName));
  const nodePairs = captureNodes(context.inspector, omitted).filter(([id]) => !rowNames.has(id));
  const pairs = [...listRequestPairs(responses, nodePairs, context.inspector), ...nodePairs];
  if (pairs.length === 0)
    throw new Error(
      'There is nothing to record: the app has used no state and received no response.',
    );

  const { entries, paths } = redactPairs(pairs);
  const text = serializeEntries(entries, omitted, name);
  const report = {
    omitted,
    redacted: [...paths, ...responses.flatMap(({ redacted }) => redacted)],
  };
  if (!context.server)
    return { ...report, status: 'download', fileName: getFixtureFileName(name), text };
  return {
    ...report,
    ...(await context.server.sendRequest('save-recording', { name, text, replace })),
  };
}
