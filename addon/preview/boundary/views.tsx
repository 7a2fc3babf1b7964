import {
  useEffect,
  useState,
  useSyncExternalStore,
  type CSSProperties,
  type ReactElement,
} from 'react';
import { isError, joinTruncated } from '../../../src/values';
import { onTypesChange, getTypesStatus } from '../../../src/generator';
import type { Inspector } from '../../../src/stage';
import { describeValue } from '../../../src/fixtures';
import type { Failure } from './failure';

// Inline and opaque styles are legible on any canvas background and add no style sheet.
const box: CSSProperties = {
  boxSizing: 'border-box',
  maxWidth: 720,
  margin: 16,
  padding: '12px 16px',
  borderRadius: 6,
  font: '14px/1.5 "Nunito Sans", system-ui, sans-serif',
  textAlign: 'left',
  overflowWrap: 'anywhere',
};
const pendingBox = {
  ...box,
  border: '1px dashed #9aa5b1',
  background: '#f6f9fc',
  color: '#2e3438',
};
const failureBox = { ...box, border: '1px solid #f0b4ab', background: '#fff5f3', color: '#7d1a0b' };
const code: CSSProperties = {
  font: '13px/1.5 ui-monospace, Menlo, Consolas, monospace',
  whiteSpace: 'pre-wrap',
};

const MAX_NAME_COUNT = 5;

const formatNames = (names: string[]): string => joinTruncated(names, MAX_NAME_COUNT);

export function TypesPendingView(): ReactElement {
  return (
    <div role="status" style={pendingBox}>
      Reading the app’s types, which this story needs…
    </div>
  );
}

export function PendingView({ inspector }: { inspector: Inspector }): ReactElement {
  const [names, setNames] = useState(() => formatNames(inspector.pending()));
  useEffect(() => {
    let shown: string | undefined;
    const updateNames = (): void => {
      const next = formatNames(inspector.pending());
      // With no pending node the story is about to render, and clearing the names would flicker.
      if (next && next !== shown) setNames((shown = next));
    };
    updateNames();
    return inspector.subscribe({ onNodes: updateNames });
  }, [inspector]);
  const types = useSyncExternalStore(onTypesChange, getTypesStatus, getTypesStatus);
  const isWaitingForType = (name: string): boolean => !!inspector.node(name)?.isGenerated;
  if (types.state === 'loading' && inspector.pending().some(isWaitingForType))
    return <TypesPendingView />;
  return (
    <div role="status" style={pendingBox}>
      {names ? 'Waiting for ' : 'Loading…'}
      <span style={{ ...code, fontWeight: 700 }}>{names}</span>
    </div>
  );
}

function formatError(error: unknown): string {
  if (isError(error)) return `${error.name}: ${error.message}`;
  if (typeof error === 'string') return error;
  try {
    return JSON.stringify(error).slice(0, 2000);
  } catch {
    return describeValue(error);
  }
}

export function FailureView({ failure }: { failure: Failure }): ReactElement {
  const { title, error, hint, isExpected } = failure;
  return (
    <div role="alert" style={failureBox}>
      <div style={{ fontWeight: 700 }}>{title}</div>
      <div style={code}>{formatError(error)}</div>
      {hint && <div style={{ marginTop: 8 }}>{hint}</div>}
      {!isExpected && isError(error) && error.stack && (
        <details style={{ marginTop: 8 }}>
          <summary>Stack</summary>
          <div style={{ ...code, fontSize: 12 }}>{error.stack}</div>
        </details>
      )}
    </div>
  );
}
