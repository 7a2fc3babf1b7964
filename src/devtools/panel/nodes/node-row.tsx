import styled from '@emotion/styled';
import React, { memo, useState, type ReactElement } from 'react';
import type { NodeState, ErrorPayload, Row } from '../../protocol';
import { StructureEditor } from '../editors/structure-editor';
import { getFamilyGroup } from '../session/row-store';
import { useCommandRunner, useRow } from '../session/session-context';
import { ExpandedValue } from '../tree-grid/expanded-value';
import { useExpansion } from '../tree-grid/use-expansion';
import { BreakableName } from '../ui/breakable-name';
import { InfoIcon } from '../ui/icons';
import { KindIcon } from '../ui/kind-icon';
import { formatCount, ErrorMessage } from '../ui/messages';
import { useReveal, type Selection } from '../ui/selection';
import { SmallButton } from '../ui/small-button';
import { SourceBadge } from '../ui/source-badge';
import {
  Kind,
  RowFrame,
  Name,
  NameCell,
  ExpandedCell,
  SourceCell,
  StateCell,
  ValueCell,
} from './columns';
import { Flags, WarningIcons } from './flags';
import { NodeDetails } from './node-details';
import { NodeTools } from './node-tools';
import { NodeValue } from './node-value';
import { Notes } from './notes';
import { RowActions } from './row-actions';
import { StateSwitch } from './state-switch';
import { ValueMatch } from './value-match';

interface NodeRowProps extends Omit<Selection, 'selected'> {
  id: string;
  position: number;
  onGraph: (id: string) => void;
}

const DetailsButton = styled(SmallButton)({
  '--field-height': '24px',
  marginLeft: -5,
  '@media (hover: hover)': {
    '[data-node]:not(:hover, :focus-within) &[aria-expanded="false"]': { opacity: 0 },
  },
});

function describeKind({ kind, wholeFamily, root, method, request }: Row): string {
  if (request) return `request, ${formatCount(request.calls, 'call')}`;
  if (method) return `method, ${formatCount(method.calls, 'call')}`;
  const kindLabel = wholeFamily ? 'family' : kind;
  return root === undefined ? kindLabel : `${kindLabel}, root ${root}`;
}

export const NodeRow = memo(function NodeRow(props: NodeRowProps): ReactElement | null {
  const { id } = props;
  const row = useRow(id);
  const ref = useReveal<HTMLDivElement>(props.revealing, props.onRevealed);
  const { run, problem, dismiss } = useCommandRunner();
  const expansion = useExpansion(id, row);
  const [asCode, setAsCode] = useState(false);
  const [hasDetails, setHasDetails] = useState(false);
  if (!row) return null;

  const switchState = async (state: NodeState): Promise<ErrorPayload | undefined> => {
    const error = await run({ type: 'switch', target: { id }, state });
    setAsCode(error?.code === 'needs-value');
    return error;
  };
  const showCode = (shown: boolean): void => {
    dismiss();
    setAsCode(shown);
  };
  // The code editor replaces the tree grid until it is closed.
  const store = asCode ? undefined : expansion.store;
  const toggleExpanded = (): void => {
    if (!asCode || !expansion.store) expansion.toggle();
    showCode(false);
  };
  const isErrorResolved = problem?.code === 'needs-value' && row.state === 'value';
  const isOpen = asCode || store !== undefined;
  // Rendered below an expanded value, so that a new message does not move the focused field.
  const messages = (
    <>
      <ValueMatch id={id} />
      <Flags row={row} />
      <Notes row={row} run={run} />
    </>
  );

  return (
    <RowFrame
      ref={ref}
      role="row"
      aria-label={row.name}
      aria-rowindex={props.position}
      tabIndex={-1}
      data-node
      data-edited={row.edited}
      data-member={getFamilyGroup(row)}
      onFocus={() => props.onSelect(id)}
    >
      <NameCell role="rowheader">
        <KindIcon kind={row.kind} state={row.state} />
        <Name title={row.name}>
          <BreakableName>{row.label ?? row.name}</BreakableName>
        </Name>
        <Kind data-plain={row.root === undefined || undefined}>{describeKind(row)}</Kind>
        {isOpen && <WarningIcons row={row} />}
        <DetailsButton
          label={`Details of ${row.name}`}
          aria-expanded={hasDetails}
          onClick={() => setHasDetails(!hasDetails)}
        >
          <InfoIcon size={12} />
        </DetailsButton>
      </NameCell>
      <SourceCell role="cell">
        <SourceBadge source={row.source} />
      </SourceCell>
      <StateCell role="cell">
        <StateSwitch
          name={row.name}
          state={row.state === 'unread' ? undefined : row.state}
          onSwitch={switchState}
        />
      </StateCell>
      <ValueCell role="cell">
        <NodeValue
          row={row}
          run={run}
          expansion={{ store, toggle: toggleExpanded }}
          asCode={asCode}
          onCode={() => showCode(true)}
          onSwitch={switchState}
        />
        {!isErrorResolved && <ErrorMessage problem={problem} />}
        {!isOpen && messages}
      </ValueCell>
      <RowActions
        name={row.name}
        target={{ id }}
        run={run}
        restorable={Boolean(row.restorable)}
        refreshable={row.kind === 'selector' && !row.wholeFamily}
        onGraph={() => props.onGraph(id)}
      >
        <NodeTools row={row} run={run} />
      </RowActions>
      {(isOpen || hasDetails) && (
        <ExpandedCell role="cell">
          {hasDetails && <NodeDetails row={row} />}
          {asCode && (
            <StructureEditor location={{ id }} name={row.name} onClose={() => showCode(false)} />
          )}
          {store && <ExpandedValue key={store.name} store={store} />}
          {isOpen && messages}
        </ExpandedCell>
      )}
    </RowFrame>
  );
});
