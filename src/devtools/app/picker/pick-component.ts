import { createErrorMock, loading } from '../../../fixtures';
import { listComponents } from '../../../react-internals';
import { listSubscribedNodeIds, type Inspector } from '../../../stage';
import { printPickedStory } from '../../backend';
import type { AppCapability } from '../../panel';
import { STORY_ENTRY, type Omission } from '../../protocol';
import type { AppContext } from '../context';
import type { Drawer } from '../drawer/drawer';
import { redactPairs, serializeEntries, type NamedPair } from '../recording/redaction';
import { listRequestPairs } from '../recording/request-pairs';
import { ValueEncoder } from './encode-value';
import { ExportFinder } from './export-finder';
import { selectComponent } from './select-component';
import { findUsedResponses } from './used-responses';

/** The name under which the project has installed this package. */
const LIBRARY_NAME = /\/node_modules\/recoil\//.test(import.meta.url) ? 'recoil' : 'recoil-stage';

/**
 * Captures the atoms and async results that the nodes `ids` are computed from. `isComplete` is false
 * if an async node had to be omitted, so that its getter will run in the story.
 */
async function captureDependencies(
  ids: readonly string[],
  inspector: Inspector,
  encoder: ValueEncoder,
): Promise<{ pairs: NamedPair[]; isComplete: boolean }> {
  const pairs: NamedPair[] = [];
  let isComplete = true;
  const queue = new Set(ids);
  for (const id of queue) {
    const info = inspector.node(id);
    if (!info?.loadable) continue;
    const { name, loadable, dependencies } = info;
    if (info.kind === 'atom' || info.async || info.replaced) {
      const captured: NamedPair[] =
        loadable.state === 'hasValue'
          ? await encoder.encodeEntry(name, loadable.contents)
          : [[name, loadable.state === 'loading' ? loading() : createErrorMock(loadable.contents)]];
      pairs.push(...captured);
      if (captured.length > 0) continue;
      isComplete = false;
    }
    for (const dependency of dependencies) queue.add(dependency);
  }
  return { pairs, isComplete };
}

/** Lets the user pick a component, and captures its props, route, nodes and requests as a story. */
export async function pickComponent(
  context: AppContext,
  drawer: Drawer,
): ReturnType<AppCapability['pickComponent']> {
  const { stage, inspector, server } = context;
  const finder = new ExportFinder(server);
  const selected = await drawer.hideDuring(() => selectComponent(drawer, finder));
  if (!selected) return undefined;

  const references = [selected.reference];
  const omitted: Omission[] = [];
  const encoder = new ValueEncoder(finder, references, omitted);
  const props: NamedPair[] = [];
  for (const [name, value] of Object.entries(selected.fiber.memoizedProps ?? {})) {
    if (name !== 'ref') props.push(...(await encoder.encodeEntry(name, value)));
  }

  const fibers = listComponents(selected.fiber);
  const nodes = await captureDependencies(listSubscribedNodeIds(stage, fibers), inspector, encoder);
  const { responses: allResponses } = context.responses;
  const nodeValues = inspector.nodes().map(({ loadable }) => loadable?.contents);
  const responses = nodes.isComplete
    ? findUsedResponses(fibers, allResponses, nodeValues)
    : allResponses;

  const page = {
    props: Object.fromEntries(props),
    route: location.href.slice(location.origin.length),
  };
  const requests = listRequestPairs(responses, nodes.pairs, inspector);
  // One call, so that a secret gets the same replacement in the props and in the state.
  const { entries, paths } = redactPairs([[STORY_ENTRY, page], ...nodes.pairs, ...requests]);
  const story = { references, fixture: serializeEntries(entries, omitted) };
  const redacted = [...paths, ...responses.flatMap((response) => response.redacted)];

  return async (replace) =>
    server
      ? { omitted, redacted, ...(await server.sendRequest('save-story', { story, replace })) }
      : { omitted, redacted, status: 'copy', text: printPickedStory(story, LIBRARY_NAME).text };
}
