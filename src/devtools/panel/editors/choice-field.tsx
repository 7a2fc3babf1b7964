import styled from '@emotion/styled';
import React, {
  useEffect,
  useId,
  useRef,
  useState,
  type KeyboardEvent,
  type ReactElement,
} from 'react';
import * as aria from 'react-aria-components';
import type { ChoiceOption } from '../../protocol';
import { Input } from '../ui/fields';
import { CheckIcon, ChevronDownIcon } from '../ui/icons';
import { ErrorMessage, Muted } from '../ui/messages';
import { color } from '../ui/palette';
import { Popup, popupItem, popupList } from '../ui/popup';
import { ellipsis } from '../ui/styles';
import { isSubmitKey, useTypedDraft, type FieldProps } from './use-draft';

const Frame = styled.div({
  position: 'relative',
  '&& > input': { paddingRight: 22, textOverflow: 'ellipsis' },
  '> svg': {
    position: 'absolute',
    top: 'calc(50% - 7px)',
    right: 6,
    color: color.muted,
    pointerEvents: 'none',
  },
});

/** Shows an enum member's name after an invisible copy of the value, which positions it. */
const Note = styled(Muted)(ellipsis, {
  position: 'absolute',
  inset: '0 22px 0 8px',
  lineHeight: 'var(--field-height, 28px)',
  pointerEvents: 'none',
  span: { marginRight: 10, fontSize: 13, visibility: 'hidden' },
});

const List = styled(aria.ListBox<ChoiceOption>)(popupList);

const Item = styled(aria.ListBoxItem<ChoiceOption>)(popupItem, {
  justifyContent: 'flex-start',
  gap: 6,
  svg: { flex: 'none' },
});

function filterOptions(options: ChoiceOption[], query = ''): ChoiceOption[] {
  const lowerCaseQuery = query.toLowerCase();
  return options.filter(({ text, note }) =>
    `${text} ${note ?? ''}`.toLowerCase().includes(lowerCaseQuery),
  );
}

/** The focus stays in the input, which points to the active option with `aria-activedescendant`. */
const VIRTUAL_FOCUS = { shouldUseVirtualFocus: true };

interface ListState {
  /** The typed text, which filters the options. */
  query?: string;
  /** An index into the filtered options. */
  activeIndex: number;
}

/**
 * A combobox with the members of a union, which also accepts any other text. It does not use React
 * Aria's `ComboBox`, which rewrites `aria-hidden` and `inert` throughout the host page: that reveals
 * Storybook's hidden panels.
 */
export function ChoiceField(props: FieldProps<string> & { options: ChoiceOption[] }): ReactElement {
  const { options } = props;
  const draft = useTypedDraft(props);
  const [list, setList] = useState<ListState>();
  const input = useRef<HTMLInputElement>(null);
  const listBox = useRef<HTMLDivElement>(null);
  /** Text that is part of an option. It is submitted only on blur, as it fits no type yet. */
  const partialText = useRef<string>(undefined);
  const listId = useId();

  const note = options.find(({ text }) => text === draft.value)?.note;
  const listed = list ? filterOptions(options, list.query) : [];
  const isOpen = listed.length > 0;
  const activeIndex = list?.activeIndex ?? -1;

  useEffect(() => {
    listBox.current?.children[activeIndex]?.scrollIntoView({ block: 'nearest' });
  }, [activeIndex]);

  const openList = (): void =>
    setList({ activeIndex: options.findIndex(({ text }) => text === draft.value) });

  const closeList = (pickedText?: string): void => {
    partialText.current = undefined;
    setList(undefined);
    if (pickedText !== undefined) draft.commit(pickedText);
  };

  const handleTyping = (typed: string): void => {
    const matches = filterOptions(options, typed);
    const exactIndex = matches.findIndex(({ text }) => text === typed);
    partialText.current = exactIndex < 0 && matches.length > 0 ? typed : undefined;
    if (partialText.current === undefined) draft.change(typed);
    else draft.hold(typed);

    const isComplete =
      exactIndex >= 0 && options.filter(({ text }) => text.startsWith(typed)).length === 1;
    setList(isComplete ? undefined : { query: typed, activeIndex: Math.max(exactIndex, 0) });
  };

  const handleKeyDown = (event: KeyboardEvent): void => {
    const step = event.altKey ? undefined : { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && !isOpen) openList();
    else if (step)
      setList({
        ...list,
        activeIndex: Math.min(Math.max(activeIndex + step, 0), listed.length - 1),
      });
    else if (isOpen && isSubmitKey(event)) closeList(listed[activeIndex]?.text);
    else if (isOpen && event.key === 'Escape') closeList();
    else return;
    event.preventDefault();
    event.stopPropagation();
  };

  return (
    <>
      <Frame>
        <Input
          ref={input}
          role="combobox"
          aria-label={props.label}
          aria-description={note}
          aria-autocomplete="list"
          aria-expanded={isOpen}
          aria-controls={isOpen ? listId : undefined}
          aria-activedescendant={listed[activeIndex] && `${listId}-option-${activeIndex}`}
          autoComplete="off"
          spellCheck={false}
          placeholder={props.placeholder}
          value={draft.value}
          onChange={({ target }) => handleTyping(target.value)}
          onClick={({ currentTarget }) => {
            if (isOpen) return setList(undefined);
            currentTarget.select();
            openList();
          }}
          onKeyDown={handleKeyDown}
          {...draft.events}
          onBlur={() => {
            closeList(partialText.current);
            draft.events.onBlur();
          }}
        />
        {note && (
          <Note aria-hidden>
            <span>{draft.value}</span>
            {note}
          </Note>
        )}
        <ChevronDownIcon />
        {isOpen && (
          <Popup
            triggerRef={input}
            onClose={closeList}
            onMouseDown={(event) => event.preventDefault()}
          >
            <aria.SelectableCollectionContext.Provider value={VIRTUAL_FOCUS}>
              <List
                ref={listBox}
                id={listId}
                aria-label="Options"
                selectionMode="single"
                selectedKeys={[activeIndex]}
              >
                {listed.map((option, index) => (
                  <Item
                    key={index}
                    id={index}
                    textValue={option.text || 'Empty string'}
                    onPress={() => closeList(option.text)}
                  >
                    <CheckIcon size={10} opacity={option.text === props.value ? 1 : 0} />
                    {option.text === '' ? <Muted>Empty string</Muted> : option.text}
                    {option.note && <Muted>{option.note}</Muted>}
                  </Item>
                ))}
              </List>
            </aria.SelectableCollectionContext.Provider>
          </Popup>
        )}
      </Frame>
      <ErrorMessage problem={draft.problem} />
    </>
  );
}
