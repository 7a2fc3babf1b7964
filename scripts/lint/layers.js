import { dirname, join, resolve, sep } from 'node:path';
import { root } from '../run.js';

const isModule = (path, file) => [path, `${path}.ts`, join(path, 'index.ts')].includes(file);

/**
 * Creates an ESLint rule that enforces `layerTable`. The rule resolves each import path, because a
 * pattern cannot distinguish `../core` in one directory from `../core` in another.
 */
export function createLayersRule(layerTable) {
  const findLayer = (path) =>
    Object.keys(layerTable).find(
      (layer) => isModule(path, join(root, layer)) || path.startsWith(join(root, layer) + sep),
    );

  function checkRelativeImport(layer, path, specifier) {
    const target = findLayer(path);
    if (target === layer) return undefined;
    const allowedLayers = layerTable[layer].layers;
    if (!allowedLayers.includes(target)) {
      const allowed = allowedLayers.length ? `only ${allowedLayers.join(', ')}` : 'no other layer';
      return `${layer} may not import ${target ?? specifier}. It may import ${allowed}.`;
    }
    const { entries } = layerTable[target];
    const isEntry = (entry) => isModule(path, join(root, target, `${entry}.ts`));
    if (!entries || entries.some(isEntry)) return undefined;
    return `Import ${target} through its entry module, ${target}/${entries.join('.ts or ')}.ts.`;
  }

  function checkPackageImport(layer, specifier) {
    const [name] = specifier.split('/');
    if (name === 'recoil' || name === 'recoil-stage') {
      return 'Use a relative import: the package has another name when installed under an alias.';
    }
    if (/^@?storybook$/.test(name) && !layer.startsWith('addon/')) {
      return `${layer} may not depend on storybook. Storybook adapters belong in addon.`;
    }
    const { packages } = layerTable[layer];
    return packages && !packages.includes(name) ? `${layer} may not depend on ${name}.` : undefined;
  }

  function checkImport(file, specifier) {
    const layer = findLayer(file);
    if (!layer) return 'This file is in no layer. Move it, or extend scripts/lint/layer-table.js.';
    return specifier.startsWith('.')
      ? checkRelativeImport(layer, resolve(dirname(file), specifier), specifier)
      : checkPackageImport(layer, specifier);
  }

  return {
    meta: { type: 'problem' },
    create: (context) => ({
      'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration'({
        source,
      }) {
        if (typeof source?.value !== 'string') return;
        const message = checkImport(context.filename, source.value);
        if (message) context.report({ node: source, message });
      },
    }),
  };
}
