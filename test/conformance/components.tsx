import { Component } from 'react';
import { useRecoilValue, useRecoilValueLoadable } from 'recoil';

/** A loadable as one word: its value, `loading`, or `error:` and the message. */
export function describeLoadable({ state, contents }) {
  if (state === 'loading') return 'loading';
  return state === 'hasError' ? `error:${contents?.message ?? contents}` : String(contents);
}

/** Shows a node's value, suspending or throwing when it has none. */
export function Value({ node, onRender }) {
  const value = useRecoilValue(node);
  onRender?.(value);
  return <>{String(value)}</>;
}

/** Shows a node in any state, without suspending or throwing. */
export function State({ node, onRender }) {
  const text = describeLoadable(useRecoilValueLoadable(node));
  onRender?.(text);
  return <>{text}</>;
}

/** Calls `use` as a hook and leaves its latest result in `into.current`. */
export function Hook({ use, into }) {
  const result = use();
  if (into) into.current = result;
  return null;
}

export class ErrorBoundary extends Component {
  state = { failed: false, error: undefined };

  static getDerivedStateFromError(error) {
    return { failed: true, error };
  }

  render() {
    return this.state.failed ? `caught:${this.state.error?.message}` : this.props.children;
  }
}
