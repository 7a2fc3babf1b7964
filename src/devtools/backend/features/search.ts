import type { SearchCommand, ValueMatch } from '../../protocol';
import { findWords, type WordMatch } from '../values/search';
import type { CommandContext, Feature } from './feature';

interface CachedSearch {
  contents: unknown;
  match: WordMatch | undefined;
}

/** Searches the full values for the panel, which has only previews. */
export function createSearchFeature({ inspector }: CommandContext): Feature<SearchCommand> {
  /**
   * Cache of the last query. The panel repeats it after each change, when most values are
   * unchanged.
   */
  let last = { query: '', byId: new Map<string, CachedSearch>() };

  return {
    commands: {
      search({ words }) {
        const query = words.join(' ');
        const known = last.query === query ? last.byId : undefined;
        last = { query, byId: new Map() };
        const matches: ValueMatch[] = [];
        for (const { id, name, loadable } of inspector.nodes()) {
          if (!loadable || loadable.state === 'loading') continue;
          const lowerName = name.toLowerCase();
          const missing = words.filter((word) => !lowerName.includes(word));
          if (missing.length === 0) continue;
          const { contents } = loadable as { contents: unknown };
          const earlier = known?.get(id);
          const isSame = earlier && Object.is(earlier.contents, contents);
          const match = isSame ? earlier.match : findWords(contents, missing);
          last.byId.set(id, { contents, match });
          if (match) matches.push({ id, ...match });
        }
        return { matches };
      },
    },
    unwatch() {
      last = { query: '', byId: new Map() };
    },
  };
}
