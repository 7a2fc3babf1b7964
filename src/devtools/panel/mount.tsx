import React, { type ReactElement } from 'react';
import { createRoot } from 'react-dom/client';
import { subscribeToMessages } from '../protocol';
import type { PanelHost } from './host';
import { useObservable } from './session/observable';
import { SessionRegistry } from './session/session-registry';
import { StatePanel } from './shell/state-panel';

function ConnectedPanel(props: { host: PanelHost; registry: SessionRegistry }): ReactElement {
  const { host, registry } = props;
  useObservable(registry.sessions);
  return <StatePanel host={host} session={registry.findSession(host.storyId)} />;
}

/**
 * Renders the panel into `element`, which may be in a shadow root and must have a height. Returns
 * the function that unmounts it.
 */
export function mountPanel(element: Element, host: PanelHost): () => void {
  const registry = new SessionRegistry(host.channel);
  const unsubscribe = subscribeToMessages(host.channel, 'reports', (message) =>
    registry.handleReports(message),
  );
  const root = createRoot(element, { identifierPrefix: 'recoil-stage-' });
  root.render(<ConnectedPanel host={host} registry={registry} />);
  return () => {
    root.unmount();
    unsubscribe();
  };
}
