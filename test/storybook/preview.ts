import example from '../../.storybook/preview';

// Storybook finds the tags by parsing this file, so it does not see inherited ones.
export default { ...example, tags: ['autodocs'] };
