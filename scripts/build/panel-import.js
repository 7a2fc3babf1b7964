/** Replaces imports of the panel's entry module by `specifier`, the path of its own bundle. */
export function externalizePanel(specifier) {
  return {
    name: 'external-panel',
    resolveId: {
      order: 'pre',
      filter: { id: /^\.\.\/(.*\/devtools\/)?panel$/ },
      handler: () => ({ id: specifier, external: true }),
    },
  };
}
