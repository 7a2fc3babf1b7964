import { useEffect, useRef, useState, type ReactElement } from 'react';
import { collectEntries, isRequestName, type Fixtures } from '../../src/fixtures';
import type { StoryContext } from './story-context';

/**
 * A browser cannot attribute a component's request to one of several stories on a page. On a docs
 * page, a story with request entries therefore renders in an iframe.
 */
export const needsDocsFrame = (context: StoryContext, fixtures: Fixtures): boolean =>
  context.viewMode === 'docs' && collectEntries(fixtures).some(({ name }) => isRequestName(name));

/** Shows the story in an iframe that is as tall as its content. */
export function DocsFrame({ context }: { context: StoryContext }): ReactElement {
  const frameRef = useRef<HTMLIFrameElement>(null);
  const [content, setContent] = useState<HTMLElement>();
  useEffect(() => {
    if (!content) return;
    const observer = new ResizeObserver(() => {
      frameRef.current?.style.setProperty(
        'height',
        `${Math.ceil(content.getBoundingClientRect().height)}px`,
      );
    });
    observer.observe(content);
    return () => observer.disconnect();
  }, [content]);
  const query = new URLSearchParams({ id: context.id, viewMode: 'story' });
  return (
    <iframe
      ref={frameRef}
      title={context.name}
      src={`iframe.html?${query.toString()}`}
      onLoad={({ currentTarget }) => setContent(currentTarget.contentDocument?.documentElement)}
      style={{ display: 'block', width: '100%', border: 0 }}
    />
  );
}
