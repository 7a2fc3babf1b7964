import {
  createErrorMock,
  createLiteralMock,
  addMessagePrefix,
  markStageError,
  getRequestPattern,
  parseRequestUrl,
  type MockDescriptor,
  type RequestInfo,
} from '../../fixtures';
import { generated, findTypedRequest, generateResponseBody } from '../../generator';

import type { CallMock } from '../mocks/call-target';
import { getGenerationOptions } from '../mocks/generation';
import type { StageContext } from '../stage-context';

const GENERATED = generated();

/** Returns the implicit entry of `unmocked: 'generate'` for the request called `name`. */
export const getImplicitMock = (name: string): CallMock => ({
  mockValue: GENERATED,
  entry: {
    target: name,
    name,
    mockValue: GENERATED,
    sourceLocation: 'the option unmocked: "generate"',
  },
});

export function findGeneratedMock(
  { options }: StageContext,
  method: string,
  url: URL,
): CallMock | undefined {
  const typed = options.unmocked === 'generate' ? findTypedRequest(method, url) : undefined;
  return typed && getImplicitMock(typed.node.key);
}

/** Returns the mock value that `generated()` stands for in one request. */
export function generateForRequest(
  context: StageContext,
  { method, url, query }: RequestInfo,
  descriptor: Extract<MockDescriptor, { kind: 'generated' }>,
): unknown {
  const parsedUrl = parseRequestUrl(url);
  const typed = findTypedRequest(method, parsedUrl);
  if (!typed) {
    const problem = `Cannot generate a response to ${method} ${url}: no call site names its type, as axios.get<User>(url) would. Pass a value.`;
    console.warn(addMessagePrefix(problem));
    return createErrorMock(markStageError(new TypeError('Failed to fetch')));
  }
  const {
    node: { key: name, shape },
    table,
  } = typed;
  const params = getRequestPattern(name).matchUrl(method, parsedUrl);
  const stageOptions = getGenerationOptions(context);
  const { seed = stageOptions.seed, size = stageOptions.size } = descriptor.options;
  const target = { name, params, query, override: descriptor.part };
  return createLiteralMock(
    generateResponseBody({ shape, table }, target, { ...stageOptions, seed, size }),
  );
}
