/** The State panel. It knows its host only through `PanelHost`, and the state only as messages. */
export type { AppCapability, ExportResult, PanelHost } from './host';
export { mountPanel } from './mount';
export { useObservable } from './session/observable';
export type { Session } from './session/session';
export { SessionRegistry } from './session/session-registry';
export { copyText } from './share/browser-io';
export { sendServerRequest } from './share/server-request';
export { StatePanel } from './shell/state-panel';
export { DEFAULT_THEMES, type PanelTheme } from './ui/theme';
