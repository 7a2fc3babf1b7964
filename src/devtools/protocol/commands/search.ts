/** Finds rows whose value contains all of the lower-case `words` that their name does not. */
export type SearchCommand = { type: 'search'; words: string[] };

/** The location of a search match in a row's value. */
export interface ValueMatch {
  id: string;
  /** For example `[3].customer`. Empty for the root value. */
  path: string;
  excerpt: string;
}

export interface SearchResults {
  search: { matches: ValueMatch[] };
}
