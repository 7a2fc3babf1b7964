/**
 * The panel's colors, as CSS variables that `getThemeVariables` defines on its root. Variables are
 * shared with CodeMirror and SVG, and keep every style static.
 */
export const color = {
  text: 'var(--stage-text)',
  muted: 'var(--stage-muted)',
  accent: 'var(--stage-accent)',
  border: 'var(--stage-border)',
  surface: 'var(--stage-surface)',
  sunken: 'var(--stage-sunken)',
  track: 'var(--stage-track)',
  inputBorder: 'var(--stage-input-border)',
  inputBackground: 'var(--stage-input-background)',
  raised: 'var(--stage-raised)',
  value: 'var(--stage-value)',
  loading: 'var(--stage-loading)',
  error: 'var(--stage-error)',
  unread: 'var(--stage-muted)',
  fixture: 'var(--stage-fixture)',
};

/** For shapes. They need less contrast than text, so the states can be further apart. */
export const stateFill = {
  value: '#4a9e2a',
  loading: '#e69d00',
  error: '#eb3d2e',
  unread: color.muted,
};

export const MONOSPACE = 'var(--stage-monospace)';

/** Returns a translucent `tone`, as a background for text in that color. */
export function createTint(tone: string, percent = 9): string {
  return `color-mix(in srgb, ${tone} ${percent}%, transparent)`;
}
