import { keyframes } from '@emotion/react';
import styled from '@emotion/styled';
import React, { useEffect, useState, type ReactElement } from 'react';
import { sendMessage } from '../../protocol';
import { HostContext, type PanelHost } from '../host';
import { NO_FILTER } from '../nodes/filter';
import { AppBar } from '../recording/app-bar';
import type { Session } from '../session/session';
import { SessionContext } from '../session/session-context';
import { EmptyState } from '../ui/empty-state';
import { color } from '../ui/palette';
import { PopupLayer } from '../ui/popup';
import { StyleProvider } from '../ui/style-provider';
import { getThemeVariables } from '../ui/theme';
import { useSize } from '../ui/use-size';
import { PanelErrorBoundary } from './panel-error-boundary';
import type { View } from './view-tabs';
import { Workspace } from './workspace';

/** Below this width, in pixels, a row's columns are stacked. */
const MIN_COLUMNS_WIDTH = 820;

const Root = styled.section({
  display: 'flex',
  flexDirection: 'column',
  containerType: 'size',
  height: '100%',
  overflow: 'hidden',
  background: color.surface,
  color: color.text,
  fontSize: 13,
  lineHeight: '18px',
  // Custom properties cross a shadow boundary, and the page may define this one.
  '--field-height': 'initial',
  '*': { boxSizing: 'border-box' },
});

// Most backends reply at once, so the message would only flash.
const DelayedMessage = styled.div({
  display: 'flex',
  height: '100%',
  animation: `${keyframes({ from: { visibility: 'hidden' } })} 800ms step-end`,
});

interface StatePanelProps {
  host: PanelHost;
  /** The session for `host.storyId`, once its backend has reported. */
  session: Session | undefined;
}

/** The panel, for a host that renders React and keeps its own `SessionRegistry`. */
export function StatePanel({ host, session }: StatePanelProps): ReactElement {
  const { channel, storyId } = host;
  const [view, setView] = useState<View>('Nodes');
  const [filter, setFilter] = useState(NO_FILTER);

  // A hidden panel has no size, and does not subscribe to the backend.
  const [ref, { width, height }] = useSize();
  const isOpen = width > 1 && height > 1;

  useEffect(() => {
    if (!isOpen || storyId === undefined || session) return;
    sendMessage(channel, 'command', { storyId, command: { type: 'hello' } });
  }, [channel, isOpen, storyId, session]);

  const content = session ? (
    <SessionContext.Provider key={session.instance} value={session}>
      <PanelErrorBoundary onRetry={() => session.clearReports()}>
        {host.app && <AppBar app={host.app} />}
        <Workspace view={view} onView={setView} filter={filter} onFilter={setFilter} />
      </PanelErrorBoundary>
    </SessionContext.Provider>
  ) : (
    <DelayedMessage key={storyId}>
      <EmptyState title="Waiting for the story" description={host.connectionHint} />
    </DelayedMessage>
  );

  return (
    <StyleProvider>
      <Root
        ref={ref}
        aria-label="State panel"
        data-narrow={width < MIN_COLUMNS_WIDTH ? '' : undefined}
        style={getThemeVariables(host.theme)}
      >
        <HostContext.Provider value={host}>
          {isOpen && <PopupLayer>{content}</PopupLayer>}
        </HostContext.Provider>
      </Root>
    </StyleProvider>
  );
}
