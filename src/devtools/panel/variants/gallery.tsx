import styled from '@emotion/styled';
import React, { useEffect, useRef, useState, type ReactElement, type ReactNode } from 'react';
import type { GalleryCapability } from '../host';
import type { Variant } from '../../protocol';
import { IconButton } from '../ui/button';
import { Select } from '../ui/fields';
import { CloseIcon } from '../ui/icons';
import { stripPackagePrefix } from '../ui/messages';
import { color } from '../ui/palette';
import { bareButton, ellipsis } from '../ui/styles';
import { SCREENS, TileFrame, type Screen } from './tile-frame';
import { getExplanation, VerdictBadge, sortBySeverity, type CheckedVariant } from './verdicts';

const Dialog = styled.dialog({
  width: 'calc(100vw - 32px)',
  maxWidth: 'none',
  height: 'calc(100vh - 32px)',
  maxHeight: 'none',
  padding: 0,
  border: `1px solid ${color.border}`,
  borderRadius: 8,
  background: color.sunken,
  color: color.text,
  '&[open]': { display: 'flex', flexDirection: 'column' },
  '&::backdrop': { background: 'rgb(0 0 0 / 0.45)' },
  '> header': {
    display: 'flex',
    alignItems: 'center',
    gap: 12,
    padding: '8px 10px 8px 16px',
    borderBottom: `1px solid ${color.border}`,
    background: color.surface,
    h2: { margin: 0, fontSize: 14, fontWeight: 700 },
    '> span:first-of-type': { flex: 1 },
  },
});

const Tiles = styled.ul({
  display: 'grid',
  flex: 1,
  gridTemplateColumns: 'repeat(auto-fill, minmax(min(320px, 100%), 1fr))',
  gridAutoRows: 'max-content',
  gap: 16,
  minHeight: 0,
  margin: 0,
  padding: 16,
  overflow: 'hidden auto',
  listStyle: 'none',
});

const Card = styled.li({
  position: 'relative',
  border: `1px solid ${color.border}`,
  borderRadius: 6,
  overflow: 'hidden',
  background: color.surface,
  '&:hover, &:focus-within': { outline: `2px solid ${color.accent}` },
  '> button': {
    ...bareButton,
    display: 'grid',
    gridTemplateColumns: 'minmax(0, 1fr) auto',
    gap: '2px 8px',
    width: '100%',
    padding: '8px 12px',
    borderTop: `1px solid ${color.border}`,
    // A variant's name ends in its state, so it must not be truncated.
    strong: { overflowWrap: 'anywhere' },
    alignItems: 'start',
    small: { ...ellipsis, gridColumn: '1 / -1', color: color.muted, fontSize: 12 },
    // The whole card takes the click.
    '&::after': { content: '""', position: 'absolute', inset: 0 },
  },
});

function Tile(props: {
  variant: CheckedVariant;
  url: string;
  screen: Screen;
  onOpen: () => void;
}): ReactElement {
  const { variant, screen, onOpen } = props;
  const { label, finding } = variant;
  const explanation = stripPackagePrefix(getExplanation(finding));
  return (
    <Card>
      <TileFrame url={props.url} title={label} screen={screen} />
      <button type="button" title={explanation} onClick={onOpen}>
        <strong>{label}</strong> <VerdictBadge verdict={finding.verdict} />{' '}
        <small>{explanation}</small>
      </button>
    </Card>
  );
}

interface Props {
  gallery: GalleryCapability;
  /** Empty during a check, because reordering an iframe reloads it. */
  variants: readonly Variant[];
  status: ReactNode;
  onOpen: (id: string) => void;
  onClose: () => void;
}

/** A modal dialog that shows all checked variants side by side, most severe first. */
export function Gallery({ gallery, variants, status, onOpen, onClose }: Props): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  const [screen, setScreen] = useState<Screen>(gallery.isFullPage ? 'Desktop' : 'Tablet');
  useEffect(() => dialog.current!.showModal(), []);
  // `close()` restores the focus to the opening button; unmounting would not.
  const closeDialog = (): void => dialog.current!.close();
  const openVariant = (id: string): void => {
    onOpen(id);
    closeDialog();
  };
  return (
    <Dialog ref={dialog} aria-label="Gallery of states" onClose={onClose}>
      <header>
        <h2>Gallery of states</h2>
        {status}
        <Select
          aria-label="Screen"
          value={screen}
          onChange={({ target }) => setScreen(target.value as Screen)}
        >
          {Object.keys(SCREENS).map((name) => (
            <option key={name}>{name}</option>
          ))}
        </Select>
        <IconButton label="Close the gallery" onClick={closeDialog}>
          <CloseIcon />
        </IconButton>
      </header>
      <Tiles>
        {sortBySeverity(variants).map((variant) => (
          <Tile
            key={variant.id}
            variant={variant}
            url={gallery.getTileUrl(variant.id)}
            screen={screen}
            onOpen={() => openVariant(variant.id)}
          />
        ))}
      </Tiles>
    </Dialog>
  );
}
