import { Component, type ReactNode } from 'react';

/** Keeps only a flag, as many apps' boundaries do. */
export class Boundary extends Component<{ children: ReactNode }> {
  override state = { hasError: false };

  static getDerivedStateFromError() {
    return { hasError: true };
  }

  override render() {
    return this.state.hasError ? <p>Something went wrong</p> : this.props.children;
  }
}
