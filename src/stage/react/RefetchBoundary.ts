import { Component, createElement, Fragment, type ReactElement, type ReactNode } from 'react';
import { findInstanceFiber } from '../../react-internals';
import type { RefetchableTree, Refetcher } from '../requests/refetcher';
import { findQueryCaches, resetQueryCaches } from './query-caches';

interface Props {
  refetcher: Refetcher;
  children?: ReactNode;
}

/** Lets `refetcher` reach its children. A class, because only an instance leads to its fiber. */
export class RefetchBoundary
  extends Component<Props, { mountCount: number }>
  implements RefetchableTree
{
  override state = { mountCount: 0 };

  override componentDidMount(): void {
    this.props.refetcher.trees.add(this);
  }

  override componentDidUpdate({ refetcher }: Props): void {
    refetcher.trees.delete(this);
    this.props.refetcher.trees.add(this);
  }

  override componentWillUnmount(): void {
    const { refetcher } = this.props;
    refetcher.trees.delete(this);
    if (refetcher.hasMockedData) refetcher.usedCaches = findQueryCaches(findInstanceFiber(this));
  }

  resetQueryCaches(): boolean {
    return resetQueryCaches(findInstanceFiber(this));
  }

  remount(): void {
    this.setState(({ mountCount }) => ({ mountCount: mountCount + 1 }));
  }

  override render(): ReactElement {
    return createElement(Fragment, { key: this.state.mountCount }, this.props.children);
  }
}
