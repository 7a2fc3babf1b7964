import { useContext, type ReactNode } from 'react';
import { CheckRenderContext } from '../decorator-contexts';

function StoryEdge({ children }: { children: ReactNode }): ReactNode {
  const checkRender = useContext(CheckRenderContext);
  return checkRender ? checkRender.markStory(children) : children;
}

const withStoryEdge = (renderStory: () => ReactNode): ReactNode => (
  <StoryEdge>{renderStory()}</StoryEdge>
);

/**
 * Adds a decorator just inside the project's own, by which a check distinguishes their boundaries from the
 * story's. An annotation cannot do this, because Storybook puts an addon's decorators outermost.
 */
export function addStoryEdge(project: { decorators?: unknown }): void {
  const decorators = [project.decorators ?? []].flat();
  if (!decorators.includes(withStoryEdge)) project.decorators = [withStoryEdge, ...decorators];
}
