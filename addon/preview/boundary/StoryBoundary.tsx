import {
  Component,
  useEffect,
  useLayoutEffect,
  useReducer,
  type ReactElement,
  type ReactNode,
} from 'react';
import type { Failure } from './failure';
import type { ErrorRecovery } from './recovery';
import { FailureView } from './views';

interface Props {
  recovery: ErrorRecovery;
  /** Returns `undefined` for an error that should propagate to Storybook. */
  explainError: (error: unknown) => Failure | undefined;
  children: ReactNode;
}

interface State {
  /** Boxed, because `undefined` can be thrown too. */
  caught?: { error: unknown };
}

class ErrorBoundary extends Component<Props, State> {
  override state: State = {};
  /** Computed once, while the nodes still hold the error. */
  private failure: Failure | undefined;

  static getDerivedStateFromError(error: unknown): State {
    return { caught: { error } };
  }

  override componentDidCatch(): void {
    this.props.recovery.handleStoryFailure(this.failure);
  }

  override render(): ReactNode {
    const { caught } = this.state;
    if (!caught) return this.props.children;
    this.failure ??= this.props.explainError(caught.error);
    if (!this.failure) throw caught.error;
    return <FailureView failure={this.failure} />;
  }
}

const incrementCount = (count: number): number => count + 1;

/** Shows a story's error, and remounts the story on the same stage when the error is resolved. */
export function StoryBoundary(props: Props): ReactElement {
  const { recovery } = props;
  const [mountCount, remount] = useReducer(incrementCount, 0);
  const [changeCount, onChange] = useReducer(incrementCount, 0);
  useLayoutEffect(() => recovery.connect(onChange), [recovery]);
  useEffect(() => {
    if (recovery.consumeRemountRequest()) remount();
  }, [changeCount, recovery]);
  return <ErrorBoundary key={mountCount} ref={recovery.setStoryBoundary} {...props} />;
}
