import { useEffect, useRef } from 'react';
import { DEFAULT_THEMES, mountPanel, type PanelTheme } from '../../../src/devtools/panel';
import {
  createLocalChannel,
  sendMessage,
  subscribeToMessages,
  type Notice,
  type Report,
  type Row,
} from '../../../src/devtools/protocol';

interface Scene {
  /** Without rows, no backend replies. */
  rows?: Row[];
  notices?: Notice[];
  colorScheme?: PanelTheme['colorScheme'];
  width?: number;
}

/** A backend that reports fixed rows and rejects every other command. */
function createScriptedChannel({ rows, notices = [] }: Scene) {
  const channel = createLocalChannel();
  if (!rows) return channel;
  subscribeToMessages(channel, 'command', ({ storyId, request }) => {
    const problem = { message: 'This backend is read-only.' };
    const reports: Report[] =
      request === undefined
        ? [
            { type: 'summary', edits: 0, link: { status: 'none', omitted: [] }, notices },
            { type: 'rows', reset: true, changed: rows, removed: [], more: false },
          ]
        : [{ type: 'reply', request, outcome: { ok: false, problem } }];
    sendMessage(channel, 'reports', { storyId, instance: 'scripted', reports });
  });
  return channel;
}

/** Mounts the panel in a shadow root, with a host that has no optional capability. */
function PanelInShadowRoot(scene: Scene) {
  const ref = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const shadowRoot = ref.current!.shadowRoot ?? ref.current!.attachShadow({ mode: 'open' });
    const container = shadowRoot.appendChild(document.createElement('div'));
    container.style.height = '100%';
    const unmount = mountPanel(container, {
      channel: createScriptedChannel(scene),
      storyId: 'scene',
      theme: DEFAULT_THEMES[scene.colorScheme ?? 'light'],
      connectionHint: 'No backend has replied.',
    });
    return () => {
      container.remove();
      queueMicrotask(unmount);
    };
  }, [scene]);
  return <div ref={ref} style={{ width: scene.width, height: 420, border: '1px solid #8884' }} />;
}

export default { title: 'Panel/States', component: PanelInShadowRoot, tags: ['!autodocs'] };

function createRow(name: string, fields: Partial<Row>): Row {
  return {
    id: name,
    name,
    kind: 'atom',
    state: 'value',
    source: 'default',
    preview: '',
    revision: 0,
    ...fields,
  };
}

const options = [{ text: 'open' }, { text: 'paid' }, { text: 'overdue' }];

const rows = [
  createRow('title', {
    editor: { type: 'text', text: 'Draft' },
    source: 'edit',
    edited: true,
    restorable: true,
  }),
  createRow('count', { editor: { type: 'number', text: '12' }, source: 'app' }),
  createRow('status', { editor: { type: 'choice', text: 'open', options }, source: 'fixture' }),
  createRow('price', { kind: 'selector', state: 'loading', source: 'fixture', held: true }),
  createRow('quote', {
    kind: 'selector',
    state: 'error',
    source: 'async',
    error: { name: 'TypeError', message: 'Failed to fetch' },
  }),
  createRow('titel', { kind: 'unknown', state: 'unread', unused: { nearest: 'title' } }),
];

export const WaitingForBackend = {};

export const NoState = { args: { rows: [] } };

export const Nodes = { args: { rows } };

export const DarkAndNarrow = { args: { rows, colorScheme: 'dark', width: 420 } };

export const WithNotice = {
  args: { rows, notices: [{ code: 'damaged-link', message: 'The link is truncated.' }] },
};

export const Disabled = {
  args: { rows: [], notices: [{ code: 'disabled', message: 'The story sets recoil.disable.' }] },
};
