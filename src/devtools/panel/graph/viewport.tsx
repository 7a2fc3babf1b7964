import styled from '@emotion/styled';
import React, { useRef, type PointerEvent, type ReactElement, type ReactNode } from 'react';
import { color } from '../ui/palette';
import type { Size } from '../ui/use-size';

interface ViewportProps {
  /** The unscaled size of `children`. */
  content: Size;
  scale: number;
  children: ReactNode;
}

const Scroller = styled.div({
  position: 'absolute',
  inset: 0,
  display: 'flex',
  overflow: 'auto',
  scrollbarWidth: 'thin',
  backgroundImage: `radial-gradient(${color.border} 1px, transparent 1px)`,
  backgroundSize: '16px 16px',
  cursor: 'grab',
  userSelect: 'none',
  '&:active': { cursor: 'grabbing' },
});

/** Centers its content, which can be scrolled or dragged when it overflows. */
export function Viewport({ content, scale, children }: ViewportProps): ReactElement {
  const dragOrigin = useRef<{ x: number; y: number }>(undefined);

  const startDrag = ({
    target,
    currentTarget,
    pointerId,
    pointerType,
    ...pointer
  }: PointerEvent): void => {
    // Touch input scrolls natively.
    if (pointerType !== 'mouse' || (target as Element).closest('button')) return;
    const { left, top } = currentTarget.getBoundingClientRect();
    const { clientWidth, clientHeight, scrollLeft, scrollTop } = currentTarget;
    const isOnScrollbar =
      pointer.clientX - left > clientWidth || pointer.clientY - top > clientHeight;
    if (isOnScrollbar) return;
    dragOrigin.current = { x: scrollLeft + pointer.clientX, y: scrollTop + pointer.clientY };
    currentTarget.setPointerCapture(pointerId);
  };
  const continueDrag = ({ currentTarget, clientX, clientY }: PointerEvent): void => {
    if (dragOrigin.current)
      currentTarget.scrollTo(dragOrigin.current.x - clientX, dragOrigin.current.y - clientY);
  };

  return (
    <Scroller
      role="group"
      aria-label="Dependency graph"
      onPointerDown={startDrag}
      onPointerMove={continueDrag}
      onLostPointerCapture={() => (dragOrigin.current = undefined)}
    >
      <div
        style={{
          flex: 'none',
          margin: 'auto',
          overflow: 'clip',
          width: Math.floor(content.width * scale),
          height: Math.floor(content.height * scale),
        }}
      >
        <div
          style={{
            position: 'relative',
            width: content.width,
            transform: `scale(${scale})`,
            transformOrigin: '0 0',
          }}
        >
          {children}
        </div>
      </div>
    </Scroller>
  );
}
