import styled from '@emotion/styled';
import React, { createContext, useContext, useMemo, type ReactElement } from 'react';
import type { ValueMatch as Match } from '../../protocol';
import { useLiveQuery } from '../session/use-live-query';
import { SearchIcon } from '../ui/icons';
import { InlineMessage } from '../ui/messages';
import { color } from '../ui/palette';
import { code } from '../ui/styles';
import { splitWords } from './filter';

/** The rows whose value matches the filter text, by id. */
export type ValueMatches = ReadonlyMap<string, Match>;

export const ValueMatchesContext = createContext<ValueMatches>(new Map());

export function useValueMatches(text: string): { matches: ValueMatches; isSearching: boolean } {
  const words = splitWords(text);
  const { outcome, isOutdated: isBehind } = useLiveQuery(
    words.length > 0 ? { type: 'search', words } : undefined,
  );
  // Serialized, so that an unchanged result causes no render.
  const found = JSON.stringify(outcome?.ok ? outcome.result.matches : []);
  const matches = useMemo(
    () => new Map((JSON.parse(found) as Match[]).map((match) => [match.id, match])),
    [found],
  );
  return { matches, isSearching: isBehind };
}

const Code = styled.code(code, { fontSize: 11 });

/**
 * Shows the path of the match inside a structure, because the row's preview may be truncated before
 * it.
 */
export function ValueMatch({ id }: { id: string }): ReactElement | null {
  const match = useContext(ValueMatchesContext).get(id);
  if (!match?.path) return null;
  return (
    <InlineMessage style={{ color: color.muted }}>
      <SearchIcon />
      <span>
        Found in <Code>{match.path.replace(/^\./, '')}</Code>:{' '}
        <Code style={{ color: color.text }}>{match.excerpt}</Code>
      </span>
    </InlineMessage>
  );
}
