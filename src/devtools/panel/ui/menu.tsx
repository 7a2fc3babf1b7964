import styled from '@emotion/styled';
import React, {
  useRef,
  useState,
  type FocusEvent,
  type KeyboardEvent,
  type ReactElement,
  type ReactNode,
} from 'react';
import * as aria from 'react-aria-components';
import { Muted } from './messages';
import { color } from './palette';
import { Popup, popupItem, popupList } from './popup';
import { SmallButton } from './small-button';
import { ellipsis } from './styles';

export interface MenuItem {
  label: string;
  /** Secondary text after the label, such as a shortcut or a preview. */
  hint?: string;
  run: () => void;
}

export interface MenuGroup {
  title?: string;
  items: MenuItem[];
}

interface MenuProps {
  label: string;
  icon: ReactNode;
  /** Called each time the menu opens. Empty groups are omitted. */
  load: () => Promise<MenuGroup[]>;
}

const List = styled(aria.Menu<object>)(popupList);

const Item = styled(aria.MenuItem<object>)(popupItem, { '> span': { ...ellipsis, maxWidth: 180 } });

const Section = styled(aria.MenuSection<object>)({
  '& + &': { marginTop: 4, paddingTop: 4, borderTop: `1px solid ${color.border}` },
  '> header': { padding: '1px 8px', color: color.muted, fontSize: 11, fontWeight: 700 },
});

/** A closed menu is only a button, without a `MenuTrigger`, because a table has hundreds. */
export function Menu({ label, icon, load }: MenuProps): ReactElement {
  const [groups, setGroups] = useState<MenuGroup[]>();
  const button = useRef<HTMLButtonElement>(null);
  const list = useRef<HTMLDivElement>(null);

  const closeMenu = (): void => {
    button.current?.focus();
    setGroups(undefined);
  };

  const handleBlur = ({ relatedTarget }: FocusEvent): void => {
    if (relatedTarget !== button.current && !list.current?.contains(relatedTarget))
      setGroups(undefined);
  };

  const handleCloseKey = (event: KeyboardEvent): void => {
    if (!groups || (event.key !== 'Escape' && event.key !== 'Tab')) return;
    event.stopPropagation();
    closeMenu();
  };

  return (
    <span
      style={{ display: 'flex' }}
      onBlur={handleBlur}
      onKeyDownCapture={handleCloseKey}
      // React events bubble through the portal, to the tree grid's shortcuts.
      onKeyDown={(event) => groups && event.stopPropagation()}
    >
      <SmallButton
        ref={button}
        label={label}
        aria-haspopup="menu"
        aria-expanded={groups !== undefined}
        onClick={() => (groups ? closeMenu() : void load().then(setGroups))}
      >
        {icon}
      </SmallButton>
      {groups && (
        <Popup triggerRef={button} onClose={closeMenu}>
          <List ref={list} aria-label={label} autoFocus="first" shouldFocusWrap>
            {groups
              .filter(({ items }) => items.length > 0)
              .map(({ title, items }, index) => (
                <Section key={index}>
                  {title && <aria.Header>{title}</aria.Header>}
                  {items.map((item) => (
                    <Item
                      key={item.label}
                      textValue={item.label}
                      onAction={() => {
                        closeMenu();
                        item.run();
                      }}
                    >
                      {item.label}
                      {item.hint && <Muted aria-hidden>{item.hint}</Muted>}
                    </Item>
                  ))}
                </Section>
              ))}
          </List>
        </Popup>
      )}
    </span>
  );
}
