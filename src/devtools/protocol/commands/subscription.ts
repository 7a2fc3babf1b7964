/** Commands that start and stop the reports. */
export type SubscriptionCommand =
  /** Requests a `summary`. Every instance of the story replies, so `instance` may be omitted. */
  | { type: 'hello' }
  /** Subscribes to rows and to the enabled views. Send it again to change the views. */
  | ({ type: 'watch' } & VisibleViews)
  /** Unsubscribes. Only summaries are sent afterwards. */
  | { type: 'unwatch' };

/** The optional views that the panel is showing. */
export interface VisibleViews {
  graph: boolean;
  timeline: boolean;
  variants: boolean;
}
