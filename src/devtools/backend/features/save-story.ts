import { getPendingTypes } from '../../../generator';
import type { SaveStoryCommand } from '../../protocol';
import { createStoryDraft } from '../save-story/draft';
import { applyCodeStyle } from '../save-story/code-style';
import { printStory, printWithImports } from '../save-story/story-code';
import type { CommandContext, Feature } from './feature';

export function createSaveStoryFeature({ session }: CommandContext): Feature<SaveStoryCommand> {
  return {
    commands: {
      async 'draft-story'(changed) {
        // The draft needs the types for export locations and assignability.
        await getPendingTypes();
        return createStoryDraft(session, changed);
      },
      'print-story'({ source, storyId, name, draft }) {
        const code = printWithImports(printStory({ ...source, storyId, name, draft }));
        return { text: `${applyCodeStyle(code, source.outline.style)}\n` };
      },
    },
  };
}
