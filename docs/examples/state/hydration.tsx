import { useEffect } from 'react';
import { atom, useSetRecoilState } from 'recoil-stage';

// #region restore
export const themeState = atom({
  key: 'theme',
  default: 'light',
  effects: [({ onSet }) => onSet((theme) => localStorage.setItem('theme', theme))],
});

/** Render this once, anywhere inside the root. */
export function RestoreTheme() {
  const setTheme = useSetRecoilState(themeState);
  useEffect(() => {
    const stored = localStorage.getItem('theme');
    if (stored !== null) setTheme(stored);
  }, [setTheme]);
  return null;
}
// #endregion
