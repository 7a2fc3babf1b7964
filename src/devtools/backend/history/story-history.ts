import {
  createMockValue,
  getMockDescriptor,
  parseFamilyName,
  parseMethodName,
} from '../../../fixtures';
import type { Link, Notice } from '../../protocol';
import { decodeLink, encodeLink } from '../sharing/link';
import type { EventLog } from './event-log';
import { isEditMock, setMockOrigin, type Edit, type Overrides } from './override';

/** Mocking a fake removes the mocks of its methods, so those must come last. */
function sortMethodsLast(edits: Edit[]): Edit[] {
  const getRank = ([name]: Edit): number => Number(!!parseMethodName(name));
  return edits.sort((a, b) => getRank(a) - getRank(b));
}

/** Lists the edits in `overrides`. A click on an edited node supersedes the edit. */
function listEdits(overrides: Overrides): Edit[] {
  const hasEdit = (name = ''): boolean => !!overrides.get(name)?.mocks.some(isEditMock);
  const edits = [...overrides].flatMap(([name, { mocks, write }]): Edit[] =>
    write?.userMock && (hasEdit(name) || hasEdit(parseFamilyName(name)))
      ? [[name, write.userMock]]
      : mocks.filter(isEditMock).map((mockValue) => [name, mockValue]),
  );
  return sortMethodsLast(edits);
}

/**
 * What the user has done to one story. Like the story's args, it lasts as long as the page: across
 * remounts, hot updates and visits to other stories.
 */
export class StoryHistory {
  /** Created by the first mount. */
  log: EventLog | undefined;
  /** Edits that no stage has applied yet: those of a link, or those that wait for a play function. */
  pendingEdits: readonly Edit[] = [];
  /** The overrides that the story produces by itself whenever it opens, as by its play function. */
  startOverrides: Overrides = new Map();
  /** The `runId` of the latest mount. */
  runId: unknown;
  /**
   * The values that edits were derived from, by name. An edit shares its functions with that value,
   * and not with the value that a later mount creates.
   */
  readonly baseValues = new Map<string, { value: unknown }>();
  /** The reason why `link` could not be read. */
  notice: Notice | undefined;

  constructor(
    readonly storyId: string,
    link?: string,
    maxLinkLength?: number,
  ) {
    try {
      const edits = link ? decodeLink(storyId, link, maxLinkLength) : [];
      this.pendingEdits = edits.map(([name, mockValue]) => [
        name,
        setMockOrigin(mockValue, 'edit'),
      ]);
    } catch (error) {
      this.notice = { code: 'damaged-link', message: (error as Error).message };
    }
  }

  /** The changes that survive a restart of the app, and that the URL holds. */
  getEdits(): Edit[] {
    return [...this.pendingEdits, ...(this.log ? listEdits(this.log.overrides) : [])];
  }

  /** The other changes by the user and the play function, which a continued run keeps too. */
  getUnsavedChanges(): Edit[] {
    const editedNames = new Set(this.getEdits().map(([name]) => name));
    const changes = [...(this.log?.overrides ?? [])].flatMap(([name, { mocks, write }]): Edit[] => {
      if (editedNames.has(name) || / \[root \d+\]$/.test(name)) return [];
      if (!write?.userMock) return mocks.map((mockValue) => [name, mockValue]);
      return [[name, setMockOrigin(createMockValue(getMockDescriptor(write.userMock)), 'write')]];
    });
    return sortMethodsLast(changes);
  }

  /** Encodes `getEdits()` without a stage. */
  createLink(maxLength?: number): Link {
    return encodeLink(
      this.storyId,
      this.getEdits(),
      (name) => this.baseValues.get(name),
      maxLength,
    );
  }
}
