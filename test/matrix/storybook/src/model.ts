// No bundler sees this file, since it holds only types.
export interface Order {
  id: number;
  /** Costs $& and 100% of a </script>, none of which may upset a page that holds this text. */
  customer: string;
  placedAt: Date;
  status: 'open';
}
