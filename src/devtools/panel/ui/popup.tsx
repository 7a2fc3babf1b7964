import type { CSSObject } from '@emotion/react';
import styled from '@emotion/styled';
import React, {
  createContext,
  useContext,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
  type ReactElement,
  type ReactNode,
} from 'react';
import { Popover, type PopoverProps } from 'react-aria-components';
import { enableShadowDOM } from 'react-stately/private/flags/flags';
import { color, createTint } from './palette';

// The panel bundles its own copy of React Aria, so this does not affect the host's.
enableShadowDOM();

const LayerContext = createContext<HTMLElement | null>(null);

const Layer = styled.div({
  position: 'fixed',
  inset: 0,
  width: 'auto',
  height: 'auto',
  margin: 0,
  padding: 0,
  overflow: 'visible',
  border: 0,
  background: 'none',
  color: 'inherit',
  pointerEvents: 'none',
  '&:empty': { display: 'none' },
});

/**
 * Provides the container of popups. It is a descendant of the panel, so that it inherits the theme,
 * and is in the browser's top layer, so that no ancestor clips it.
 */
export function PopupLayer({ children }: { children: ReactNode }): ReactElement {
  const [layer, setLayer] = useState<HTMLElement | null>(null);
  useLayoutEffect(() => {
    layer?.setAttribute('popover', 'manual');
    layer?.togglePopover(true);
  }, [layer]);

  return (
    <LayerContext.Provider value={layer}>
      {children}
      <Layer ref={setLayer} />
    </LayerContext.Provider>
  );
}

const Surface = styled(Popover)({
  display: 'flex',
  minWidth: 'clamp(140px, var(--trigger-width), 360px)',
  maxWidth: 360,
  border: `1px solid ${color.border}`,
  borderRadius: 6,
  background: color.surface,
  boxShadow: '0 4px 16px rgb(0 0 0 / 18%)',
  pointerEvents: 'auto',
});

/** The style of the menu or list box in a popup. */
export const popupList: CSSObject = {
  flex: 1,
  maxHeight: 420,
  padding: 4,
  overflow: 'hidden auto',
  scrollbarWidth: 'thin',
  outline: 'none',
};

export const popupItem: CSSObject = {
  display: 'flex',
  alignItems: 'center',
  justifyContent: 'space-between',
  gap: 16,
  padding: '3px 8px',
  borderRadius: 4,
  fontSize: 12,
  whiteSpace: 'nowrap',
  cursor: 'pointer',
  // The transparent outline becomes visible in forced-colors mode.
  '&[data-focused], &[data-selected], &:hover': {
    background: createTint(color.accent, 12),
    outline: '1px solid transparent',
  },
};

interface PopupProps extends Pick<PopoverProps, 'triggerRef' | 'children' | 'onMouseDown'> {
  /** Called when the user scrolls something else. The caller handles Escape and blur. */
  onClose: () => void;
}

/** Not modal, because a modal popover locks the scrolling of the host page and makes it inert. */
export function Popup({ onClose, ...props }: PopupProps): ReactElement {
  const layer = useContext(LayerContext) ?? undefined;
  const ref = useRef<HTMLDivElement>(null);

  // React Aria would close on any `scroll` event, including one that focusing the trigger caused.
  useEffect(() => {
    const handleWheel = (event: Event): void => {
      if (!event.composedPath().includes(ref.current!)) onClose();
    };
    addEventListener('wheel', handleWheel, { passive: true });
    return () => removeEventListener('wheel', handleWheel);
  }, [onClose]);

  return (
    <Surface
      ref={ref}
      isOpen
      isNonModal
      placement="bottom start"
      offset={4}
      containerPadding={4}
      UNSTABLE_portalContainer={layer}
      {...props}
    />
  );
}
