import {
  capitalizeFirst,
  createUsageError,
  findNearestName,
  formatSuggestion,
  quoteText,
  type Fixtures,
  type Pair,
} from '../../../src/fixtures';
import {
  EMPTIED_STATES,
  findVariants,
  SIZE_STATES,
  STATES,
  type State,
  type Variants,
} from '../../../src/state-check';
import { getDeclaredFixtures, type RecoilParameter } from '../parameters';
import { formatStoryLabel, getTileVariant, type StoryContext } from '../story-context';
import { readCheckParameter } from './check-story';
import { createStoryHost } from './story-host';

/** The toolbar's menu for the `recoilVariant` global. */
export const VARIANT_MENU = {
  name: 'State variant',
  description: 'Put all async state in one variant',
  toolbar: {
    icon: 'hourglass' as const,
    dynamicTitle: true,
    items: [
      { type: 'reset' as const, title: 'As written' },
      ...STATES.map((state) => ({ value: state, title: `All ${state}` })),
    ],
  },
};

/** Returns the state or the variant id that overrides the story's fixtures. */
export function getSelectedVariant({ globals, parameters }: StoryContext): string | undefined {
  const selected = getTileVariant() ?? globals?.recoilVariant;
  return typeof selected === 'string' && selected && !parameters.recoil?.disable
    ? selected
    : undefined;
}

export const isSizeSelected = (context: StoryContext): boolean =>
  [...SIZE_STATES, ...EMPTIED_STATES].some((size) => getSelectedVariant(context)?.endsWith(size));

// Both are keyed by the story's `parameters`, which last until its file is edited.
const discoveries = new WeakMap<object, Promise<void>>();
const variantsByStory = new WeakMap<object, { variants: Variants } | { error: unknown }>();

export const needsVariantDiscovery = (context: StoryContext): boolean =>
  !!getSelectedVariant(context) && !variantsByStory.has(context.parameters);

async function runDiscovery(context: StoryContext): Promise<void> {
  try {
    const variants = await findVariants(createStoryHost(context, []), readCheckParameter(context));
    variantsByStory.set(context.parameters, { variants });
  } catch (error) {
    variantsByStory.set(context.parameters, { error });
  }
}

/** Renders a hidden copy of the story, because its variants depend on the nodes that it reads. */
export function loadVariants(context: StoryContext): Promise<void> {
  if (!discoveries.has(context.parameters))
    discoveries.set(context.parameters, runDiscovery(context));
  return discoveries.get(context.parameters)!;
}

/** Throws for an unknown variant, so that a visual test cannot capture the wrong state. */
function getVariantEntries(selected: string, context: StoryContext): readonly Pair[] {
  const discovery = variantsByStory.get(context.parameters)!;
  if ('error' in discovery) throw discovery.error;
  const { variants } = discovery;
  if (STATES.some((state) => state === selected))
    return variants.getEntriesForAll(selected as State);
  const all = variants.list();
  const variant = all.find(({ id, name }) => selected === id || selected === name);
  if (variant) return variant.entries;
  const nearest = findNearestName(selected, [...STATES, ...all.map(({ id }) => id)]);
  throw createUsageError(
    `${capitalizeFirst(formatStoryLabel(context))} has no variant ${quoteText(selected)}.` +
      `${formatSuggestion(nearest)} Change the global recoilVariant, or choose "As written" in the toolbar.`,
  );
}

/** Returns the fixtures in the story's parameters, overridden by the selected variant. */
export function withVariant(context: StoryContext, parameter: RecoilParameter): Fixtures {
  const selected = getSelectedVariant(context);
  if (!selected) return getDeclaredFixtures(parameter);
  const variant = getVariantEntries(selected, context);
  const { fixtures = null, changes = null } = parameter;
  // The `changes` of a story that was saved with a variant were made after applying it.
  const isOwn = !getTileVariant() && context.storyGlobals?.recoilVariant === selected;
  return isOwn ? { fixtures, variant, changes } : { fixtures, changes, variant };
}
