import type { Row } from '../../protocol';
import { getFamilyGroup } from '../session/row-store';

export interface FamilyExpansion {
  isExpanded: boolean;
  /** The number of idle members that are not listed. */
  hiddenCount: number;
}

export type ListItem =
  | { type: 'node'; key: string; id: string }
  | ({ type: 'family'; key: string; family: string; kind: Row['kind'] } & FamilyExpansion);

export function getNodeItemKey(id: string): string {
  return `node ${id}`;
}

interface ListRules {
  /** Prioritized rows are listed first, together with the other members of their families. */
  isPrioritized: (row: Row) => boolean;
  isHidden: (row: Row) => boolean;
  isFamilyExpanded: (family: string, shownMembers: readonly Row[]) => boolean;
}

export function listItems(rows: readonly Row[], rules: ListRules): ListItem[] {
  const prioritized = rows.filter(rules.isPrioritized);
  if (prioritized.length === rows.length) return createItems(rows, rules);
  const families = new Set(prioritized.map(getFamilyGroup));
  families.delete(undefined);
  const others = rows.filter((row) => !rules.isPrioritized(row));
  const siblings = others.filter((row) => families.has(getFamilyGroup(row)));
  const rest = others.filter((row) => !families.has(getFamilyGroup(row)));
  return [...createItems([...prioritized, ...siblings], rules), ...createItems(rest, rules)];
}

/** Lists nodes without a family, then each family's header and members, then the idle other nodes. */
function createItems(rows: readonly Row[], { isHidden, isFamilyExpanded }: ListRules): ListItem[] {
  const createNodeItem = ({ id }: Row): ListItem => ({ type: 'node', key: getNodeItemKey(id), id });
  const items: ListItem[] = [];
  const idleItems: ListItem[] = [];
  const families = new Map<string, Row[]>();

  for (const row of rows) {
    const family = getFamilyGroup(row);
    if (family === undefined) (row.idle ? idleItems : items).push(createNodeItem(row));
    else if (families.has(family)) families.get(family)?.push(row);
    else families.set(family, [row]);
  }

  for (const [family, members] of families) {
    const shown = members.filter((member) => !isHidden(member));
    const expansion = {
      isExpanded: isFamilyExpanded(family, shown),
      hiddenCount: members.length - shown.length,
    };
    const { kind } = members[0];
    items.push({ type: 'family', key: `family ${family}`, family, kind, ...expansion });
    if (expansion.isExpanded) for (const member of shown) items.push(createNodeItem(member));
  }
  return items.concat(idleItems);
}
