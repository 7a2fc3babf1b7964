/** The panel's backend and the generator's word lists, rules and linking rarely appear in an app's stack traces. */
const OMITTED_SOURCE = /node_modules|\/src\/(devtools|generator\/(data|rules|linking))\//;

/** Not `null`, for which Vite looks for the file and warns that it is missing. */
const PLACEHOLDER = '// This source is not included in the package.';

/** Removes the text of bundled dependencies and of those parts from the source maps. Mappings stay. */
export function omitDependencySources() {
  return {
    name: 'omit-dependency-sources',
    generateBundle(_options, bundle) {
      for (const asset of Object.values(bundle)) {
        if (!asset.fileName.endsWith('.map')) continue;
        const map = JSON.parse(asset.source);
        map.sourcesContent = map.sourcesContent?.map((content, index) =>
          OMITTED_SOURCE.test(map.sources[index]) ? PLACEHOLDER : content,
        );
        asset.source = JSON.stringify(map);
      }
    },
  };
}
