interface MarkerInstance {
  props: { children: unknown };
  state: { caught?: { error: unknown } };
}

/** The last error that the story threw into the project's decorators. */
export const escapedError: { current?: { error: unknown } } = {};

/**
 * A class component that separates the project's decorators from the story and its own decorators.
 * It records each error and rethrows it. The probe cannot import the page's React, so the class is
 * identified by `isReactComponent` instead of extending `Component`.
 */
export class StoryMarker implements MarkerInstance {
  declare props: MarkerInstance['props'];
  state: MarkerInstance['state'] = {};

  get isReactComponent(): object {
    return {};
  }

  static getDerivedStateFromError(error: unknown): MarkerInstance['state'] {
    return { caught: (escapedError.current = { error }) };
  }

  render(): unknown {
    if (this.state.caught) throw this.state.caught.error;
    return this.props.children;
  }
}

/** Any React element, which `withStoryMarker` copies in place of calling `createElement`. */
let templateElement: object | undefined;
let hasRenderedStory = false;

/** False until a story returns an element: a story's own decorator may return `null` or a string. */
export const canRenderMarker = (): boolean => templateElement !== undefined || !hasRenderedStory;

/** The innermost project decorator. */
export function withStoryMarker(renderStory: () => unknown): unknown {
  const children = renderStory();
  hasRenderedStory = true;
  if (typeof children === 'object' && children && '$$typeof' in children)
    templateElement = children;
  if (!templateElement) return children;
  return { ...templateElement, type: StoryMarker, key: null, ref: null, props: { children } };
}
