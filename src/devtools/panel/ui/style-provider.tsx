import createCache, { type EmotionCache } from '@emotion/cache';
import { CacheProvider } from '@emotion/react';
import React, { useState, type ReactElement, type ReactNode } from 'react';

const cachesByRoot = new WeakMap<Node, EmotionCache>();

function getStyleCache(element: Element): EmotionCache {
  const root = element.getRootNode();
  const container = root instanceof ShadowRoot ? root : element.ownerDocument.head;
  const cache = cachesByRoot.get(root) ?? createCache({ key: 'recoil-stage', container });
  cachesByRoot.set(root, cache);
  return cache;
}

/** Inserts the styles of `children` into the document or shadow root that they are mounted in. */
export function StyleProvider({ children }: { children: ReactNode }): ReactElement {
  const [element, setElement] = useState<HTMLElement | null>(null);
  return (
    <div ref={setElement} style={{ height: '100%' }}>
      {element && <CacheProvider value={getStyleCache(element)}>{children}</CacheProvider>}
    </div>
  );
}
