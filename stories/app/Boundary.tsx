import { Component, Suspense, type ReactElement, type ReactNode } from 'react';

interface Props {
  /** What is being loaded, as it reads in a sentence: "invoices". */
  subject: string;
  /** How many placeholder lines replace it. */
  lines: number;
  onRetry: () => void;
  children: ReactNode;
}

/** Keeps a slow or failed request inside the card that needs it. */
export class Boundary extends Component<Props, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  private retry = (): void => {
    this.props.onRetry();
    this.setState({ error: undefined });
  };

  override render(): ReactElement {
    const { subject, lines, children } = this.props;
    if (this.state.error) {
      return (
        <div className="notice failure" role="alert">
          <strong>We could not load your {subject}</strong>
          <span>{this.state.error.message}</span>
          <button className="button" onClick={this.retry}>
            Try again
          </button>
        </div>
      );
    }
    const skeleton = (
      <div className="skeleton" role="status" aria-label={`Loading ${subject}`}>
        {Array.from({ length: lines }, (_, line) => (
          <span key={line} />
        ))}
      </div>
    );
    return <Suspense fallback={skeleton}>{children}</Suspense>;
  }
}
