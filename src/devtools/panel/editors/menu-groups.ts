import type { ValueDetails, GeneratedSize, Operation, ValueLocation } from '../../protocol';
import type { Session } from '../session/session';
import { copyText } from '../share/browser-io';
import type { MenuGroup } from '../ui/menu';

const SIZES: Record<GeneratedSize, [label: string, hint: string]> = {
  empty: ['Empty', 'no items'],
  one: ['One', '1 item'],
  some: ['Some', '3 to 6 items'],
  many: ['Many', '200 items'],
  long: ['Long', 'long text, large numbers'],
};

/** Creates the menu groups that replace a value. Used for nodes and for nested values. */
export function createReplacementGroups(
  details: ValueDetails | undefined,
  operate: (operation: Operation) => unknown,
): MenuGroup[] {
  if (!details) return [];
  const createItem = (label: string, operation: Operation, hint?: string) => {
    return { label, hint, run: () => void operate(operation) };
  };
  const isSingle = !details.sizes.includes('many');
  return [
    {
      title: 'Generate',
      items: details.sizes.map((size) => {
        const [label, hint] = isSingle && size === 'some' ? ['Another'] : SIZES[size];
        return createItem(label, { type: 'generate', size }, hint);
      }),
    },
    {
      title: 'Use',
      items: details.offers.map(({ label, preview }) =>
        createItem(label, { type: 'take', offer: label }, preview),
      ),
    },
    {
      title: 'Change to',
      items: details.kinds.map((kind) => createItem(kind, { type: 'become', kind })),
    },
  ];
}

/** Copies the value at `location` to the clipboard, formatted as in the code editor. */
export async function copyValue(session: Session, location: ValueLocation): Promise<void> {
  const outcome = await session.sendRequest({ type: 'read', ...location });
  if (outcome.ok) await copyText(outcome.result.text);
}
