import { createDeferred } from '../conformance/harness';
import { VALUES } from './graph';

/**
 * A mock server for async selectors. Requests are keyed by node and input, so both libraries get
 * the same responses in the same order. A request can be answered before it is made.
 */
export function createServer(nodeCount) {
  const revisions = Array(nodeCount).fill(0);
  const requests = new Map();

  function getRequest(node, input) {
    const name = `${node}/${revisions[node]}/${input}`;
    if (!requests.has(name)) requests.set(name, { ...createDeferred(), isAnswered: false });
    return requests.get(name);
  }

  function resolveRequest(node, input) {
    const request = getRequest(node, input);
    request.isAnswered = true;
    request.resolve((input + revisions[node]) % VALUES);
  }

  function resolveNodeRequests(node) {
    for (let input = 0; input < VALUES; input++) resolveRequest(node, input);
  }

  return {
    request: (node, input) => getRequest(node, input).promise,
    isAnswered: (node, input) => getRequest(node, input).isAnswered,
    answer: resolveRequest,
    answerNode: resolveNodeRequests,
    answerAll() {
      for (let node = 0; node < nodeCount; node++) resolveNodeRequests(node);
    },
    /** Changes a node's data: its requests are pending again, and get other answers. */
    revise: (node) => void revisions[node]++,
  };
}
