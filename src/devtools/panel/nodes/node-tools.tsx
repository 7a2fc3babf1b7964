import React, { type ReactElement } from 'react';
import type { Operation, Row } from '../../protocol';
import { copyValue, createReplacementGroups } from '../editors/menu-groups';
import { useSession, type CommandRunner } from '../session/session-context';
import { copyText } from '../share/browser-io';
import { IconButton } from '../ui/button';
import { EllipsisIcon, WandIcon } from '../ui/icons';
import { Menu, type MenuGroup } from '../ui/menu';

const DELAYS_IN_SECONDS = [1, 3, 10];

/** The actions that replace a node's value or delay its result. */
export function NodeTools({ row, run }: { row: Row } & Pick<CommandRunner, 'run'>): ReactElement {
  const { id, name } = row;
  const session = useSession();
  const applyOperation = (operation: Operation): unknown => run({ type: 'operate', id, operation });

  const loadMenuGroups = async (): Promise<MenuGroup[]> => {
    const outcome = await session.sendRequest({ type: 'details', id });
    const delays = DELAYS_IN_SECONDS.map((seconds) => ({
      label: `Answer after ${seconds} s`,
      run: () => void run({ type: 'slow', id, delay: seconds * 1000 }),
    }));
    return [
      ...createReplacementGroups(outcome.ok ? outcome.result : undefined, applyOperation),
      { title: 'Make slow', items: delays },
      {
        items: [
          { label: 'Copy name', run: () => void copyText(name) },
          { label: 'Copy value', run: () => void copyValue(session, { id }) },
        ],
      },
    ];
  };

  return (
    <>
      {row.canGenerate && (
        <IconButton
          label={`Generate ${name}`}
          style={{ gridArea: 'generate' }}
          onClick={() => applyOperation({ type: 'generate', size: 'some' })}
        >
          <WandIcon />
        </IconButton>
      )}
      <div style={{ gridArea: 'more' }}>
        <Menu label={`More for ${name}`} icon={<EllipsisIcon />} load={loadMenuGroups} />
      </div>
    </>
  );
}
