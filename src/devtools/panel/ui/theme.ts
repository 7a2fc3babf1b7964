import type { CSSProperties } from 'react';

/** The colors and fonts that a host supplies, as CSS values. */
export interface PanelTheme {
  colorScheme: 'light' | 'dark';
  text: string;
  mutedText: string;
  accent: string;
  border: string;
  surface: string;
  /** The background of toolbars and group headers. */
  sunkenSurface: string;
  inputBorder: string;
  inputBackground: string;
  fontFamily: string;
  monospaceFontFamily: string;
}

const SYSTEM_FONTS = {
  fontFamily: 'system-ui, sans-serif',
  monospaceFontFamily: 'ui-monospace, Menlo, Consolas, monospace',
};

/** For a host that has no theme of its own. */
export const DEFAULT_THEMES: Record<PanelTheme['colorScheme'], PanelTheme> = {
  light: {
    ...SYSTEM_FONTS,
    colorScheme: 'light',
    text: '#24292f',
    mutedText: '#59636e',
    accent: '#0969da',
    border: '#d8dee4',
    surface: '#ffffff',
    sunkenSurface: '#f6f8fa',
    inputBorder: '#c4ccd4',
    inputBackground: '#ffffff',
  },
  dark: {
    ...SYSTEM_FONTS,
    colorScheme: 'dark',
    text: '#dde1e6',
    mutedText: '#9ba3ad',
    accent: '#58a6ff',
    border: '#3a3e44',
    surface: '#1b1c1f',
    sunkenSurface: '#232528',
    inputBorder: '#4a4f56',
    inputBackground: '#1b1c1f',
  },
};

/** Colors that do not come from the host, whose status colors are rarely legible as small text. */
const FIXED_COLORS = {
  light: {
    value: '#3a6f21',
    loading: '#8a5000',
    error: '#c22415',
    fixture: '#723aa6',
    track: '#f3f5f8',
    raised: '#ffffff',
  },
  dark: {
    value: '#86ce64',
    loading: '#f5bd42',
    error: '#ff8a7d',
    fixture: '#c39bea',
    track: '#222425',
    raised: '#34373b',
  },
};

/** Returns the inline style that defines the variables of `color` and `MONOSPACE`. */
export function getThemeVariables(theme: PanelTheme): CSSProperties {
  const { colorScheme, fontFamily } = theme;
  // Keeps the hue, and clamps the lightness to one that is legible as small text.
  const clampLightness = (tone: string): string =>
    `oklch(from ${tone} ${colorScheme === 'dark' ? 'max(l, 0.73)' : 'min(l, 0.5)'} c h)`;
  const variables = Object.entries({
    ...FIXED_COLORS[colorScheme],
    text: theme.text,
    muted: clampLightness(theme.mutedText),
    accent: clampLightness(theme.accent),
    border: theme.border,
    surface: theme.surface,
    sunken: theme.sunkenSurface,
    'input-border': theme.inputBorder,
    'input-background': theme.inputBackground,
    monospace: theme.monospaceFontFamily,
  }).map(([name, value]) => [`--stage-${name}`, value]);
  return { colorScheme, fontFamily, ...Object.fromEntries(variables) };
}
