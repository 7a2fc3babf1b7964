import { comparePriority, getRequestPattern } from '../fixtures';
import type { TypesFile } from '../schema';
import { getTypesFiles, type RegisteredNode } from './registry';

const requestsByFile = new WeakMap<TypesFile, RegisteredNode[]>();

function hasValidPattern({ node }: RegisteredNode): boolean {
  try {
    return !!getRequestPattern(node.key);
  } catch {
    return false;
  }
}

const getSpecificity = ({ node }: RegisteredNode): readonly number[] =>
  getRequestPattern(node.key).specificity;

/** Represents each typed request as an async selector whose key is the request's name. */
function getTypedRequests(file: TypesFile): RegisteredNode[] {
  if (!requestsByFile.has(file)) {
    const requests = (file.requests ?? []).map(
      ({ method, origin = '', path, ...rest }): RegisteredNode => ({
        node: { ...rest, key: `${method} ${origin}${path}`, kind: 'selector', async: true },
        table: file.shapes,
      }),
    );
    const sorted = requests
      // A generic wrapper's own call has no type, and would match the URLs of all its callers.
      .filter(({ node }) => node.shape.kind !== 'unknown')
      .filter(hasValidPattern)
      .sort((a, b) => comparePriority(getSpecificity(b), getSpecificity(a)));
    requestsByFile.set(file, sorted);
  }
  return requestsByFile.get(file)!;
}

/** Returns the most specific request whose call site names a response type and matches `url`. */
export function findTypedRequest(method: string, url: URL): RegisteredNode | undefined {
  const matchesUrl = ({ node }: RegisteredNode): boolean =>
    !!getRequestPattern(node.key).matchUrl(method, url);
  return getTypesFiles().flatMap(getTypedRequests).find(matchesUrl);
}

/** Like `findTypedRequest`, for a target's name such as `GET /api/users/:id`. */
export function findTypedRequestByName(name: string): RegisteredNode | undefined {
  const pattern = getRequestPattern(name);
  return findTypedRequest(pattern.name.method, pattern.getSampleUrl());
}
