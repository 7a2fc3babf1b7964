import { useLayoutEffect, useState } from 'react';

export interface Size {
  width: number;
  height: number;
}

/**
 * Returns a ref callback and the size of its element, which is zero while the element is hidden.
 */
export function useSize(): [(element: HTMLElement | null) => void, Size] {
  const [element, setElement] = useState<HTMLElement | null>(null);
  const [size, setSize] = useState<Size>({ width: 0, height: 0 });

  useLayoutEffect(() => {
    if (!element) return;
    const observer = new ResizeObserver(() =>
      setSize({ width: element.offsetWidth, height: element.offsetHeight }),
    );
    observer.observe(element);
    return () => observer.disconnect();
  }, [element]);

  return [setElement, size];
}
