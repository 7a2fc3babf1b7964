const publicApi = /^storybook\/(manager-api|preview-api|theming)(?:\/emotion)?$/;

/**
 * Leaves Storybook out of the bundle, under the import paths that exist from 8.6 to 11. The source
 * uses the public paths, which 8.6 lacks, because only those have types in current versions.
 */
export function externalizeStorybookImports() {
  return {
    name: 'portable-storybook-imports',
    resolveId: {
      order: 'pre',
      filter: { id: /^storybook(\/|$)/ },
      handler: (id) => ({ id: id.replace(publicApi, 'storybook/internal/$1'), external: true }),
    },
  };
}
