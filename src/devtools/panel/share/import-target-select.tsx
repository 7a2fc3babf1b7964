import React, { useMemo, useState, type ReactElement } from 'react';
import { createNameMatcher } from '../nodes/filter';
import { useObservable } from '../session/observable';
import { useSession } from '../session/session-context';
import { Input, Select } from '../ui/fields';

/** Imports into the nodes that the file names. No row has an empty id. */
export const BY_NAME = '';

/** Thousands of options take the browser seconds to lay out. */
const MAX_OPTION_COUNT = 200;

interface ImportTargetSelectProps {
  value: string;
  onChange: (id: string) => void;
}

/**
 * Selects the node to import into. Above `MAX_OPTION_COUNT` nodes, a search field filters the
 * options.
 */
export function ImportTargetSelect({ value, onChange }: ImportTargetSelectProps): ReactElement {
  const { rows } = useSession();
  const ids = useObservable(rows.ids);
  const [text, setText] = useState('');
  const all = useMemo(() => rows.getRows(ids ?? []).filter(({ idle }) => !idle), [rows, ids]);
  const isLong = all.length > MAX_OPTION_COUNT;
  const found = useMemo(
    () => (isLong ? all.filter(createNameMatcher(text)) : all),
    [all, isLong, text],
  );
  const listed = found.slice(0, MAX_OPTION_COUNT);
  const chosen = listed.some(({ id }) => id === value) ? [] : rows.getRows([value]);
  const more = found.length - listed.length;

  return (
    <>
      <Select
        aria-label="Load into"
        value={value}
        onChange={({ target }) => onChange(target.value)}
      >
        <option value={BY_NAME}>into the nodes it names</option>
        <optgroup label="As the value of one node">
          {[...chosen, ...listed].map(({ id, name, label }) => (
            <option key={id} value={id}>
              {label ?? name}
            </option>
          ))}
          {more > 0 && <option disabled>and {more.toLocaleString('en-US')} more</option>}
        </optgroup>
      </Select>
      {isLong && (
        <Input
          type="search"
          aria-label="Narrow the nodes to load into"
          placeholder="Narrow the nodes"
          spellCheck={false}
          value={text}
          onChange={({ target }) => setText(target.value)}
        />
      )}
    </>
  );
}
