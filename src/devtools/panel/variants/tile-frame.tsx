import styled from '@emotion/styled';
import React, { useEffect, useRef, useState, type ReactElement } from 'react';
import { color } from '../ui/palette';
import { useSize } from '../ui/use-size';
import { enqueueLoad } from './load-queue';

/** The viewport sizes of a gallery tile. */
export const SCREENS = {
  Phone: { width: 390, height: 560 },
  Tablet: { width: 640, height: 440 },
  Desktop: { width: 1024, height: 704 },
};

export type Screen = keyof typeof SCREENS;

/**
 * Nests the story in a blank iframe. A story posts messages to its parent window, and the manager
 * would mistake them for the canvas's.
 */
function showStory(blank: HTMLIFrameElement, url: string, onLoad: () => void): () => void {
  const page = blank.contentDocument;
  // React detaches the iframe before it runs the effect's cleanup.
  if (!page) return () => {};
  const frame = page.createElement('iframe');
  frame.title = blank.title;
  frame.style.cssText = 'position:fixed;inset:0;width:100%;height:100%;border:0';
  frame.onload = onLoad;
  frame.src = url;
  page.body.append(frame);
  return () => frame.remove();
}

const Window = styled.div({
  position: 'relative',
  overflow: 'hidden',
  background: 'white',
  iframe: { position: 'absolute', border: 0, transformOrigin: '0 0' },
  // Without a placeholder, a loading tile looks like a variant that renders nothing.
  p: {
    position: 'absolute',
    inset: 0,
    display: 'grid',
    placeItems: 'center',
    margin: 0,
    background: color.sunken,
    color: color.muted,
  },
});

/**
 * Renders a story in an iframe, which contains its portals and fixed elements. The story is loaded
 * only while the tile is near the viewport.
 */
export function TileFrame(props: { url: string; title: string; screen: Screen }): ReactElement {
  const { url, title } = props;
  const screen = SCREENS[props.screen];
  const [box, { width }] = useSize();
  const blank = useRef<HTMLIFrameElement>(null);
  const [isReady, setReady] = useState(false);
  const [isNear, setNear] = useState(false);
  const [isLoaded, setLoaded] = useState(false);

  useEffect(() => {
    const frame = blank.current!;
    frame.inert = true;
    const observer = new IntersectionObserver(
      (entries) => setNear(entries.at(-1)!.isIntersecting),
      {
        root: frame.closest('ul'),
        rootMargin: '60% 0px',
      },
    );
    observer.observe(frame);
    return () => observer.disconnect();
  }, []);

  useEffect(() => {
    if (!isReady || !isNear) return undefined;
    const frame = blank.current!;
    let removeFrame: (() => void) | undefined;
    const onLoad = (): void => {
      setLoaded(true);
      releaseSlot();
    };
    const releaseSlot = enqueueLoad(() => (removeFrame = showStory(frame, url, onLoad)));
    return () => {
      setLoaded(false);
      removeFrame?.();
      releaseSlot();
    };
  }, [isReady, isNear, url]);

  return (
    <Window ref={box} style={{ aspectRatio: `${screen.width} / ${screen.height}` }}>
      <iframe
        ref={blank}
        title={title}
        srcDoc="<!doctype html>"
        style={{ ...screen, transform: `scale(${width / screen.width})` }}
        onLoad={() => setReady(true)}
      />
      {!isLoaded && <p aria-hidden>Starting…</p>}
    </Window>
  );
}
