import { getRelativePath, readText } from '../../files';
import { hasDependency } from '../dependencies';
import { formatNewFile, type Plan } from '../file-changes';
import { findConfigFile, type Project } from '../project';
import { addVitePlugin } from './config-edits';

/** The settings through which a Vitest config can provide a DOM. */
const DOM_SETTING = /\b(environment|browser|projects|mergeConfig)\b/;

/** Adds the plugin. An existing config keeps its environment, on which its tests may depend. */
export async function planVitest(project: Project): Promise<Plan> {
  const { root, packageName } = project;
  const environment = hasDependency(root, 'happy-dom') ? 'happy-dom' : 'jsdom';
  const missingPackages = [environment, '@testing-library/react'].filter(
    (name) => !hasDependency(root, name),
  );
  const steps = missingPackages.length > 0 ? [`install ${missingPackages.join(' and ')}`] : [];
  const existingFile =
    findConfigFile(`${root}/vitest.config`) ?? findConfigFile(`${root}/vite.config`);
  const file = existingFile ?? `${root}/vitest.config.mts`;
  const testOption = hasDependency(root, environment)
    ? `, test: { environment: '${environment}' }`
    : '';
  const text = existingFile
    ? readText(file)!
    : `import { defineConfig } from 'vitest/config';
import recoilStage from '${packageName}/vite';

export default defineConfig({ plugins: [recoilStage()]${testOption} });
`;
  if (!DOM_SETTING.test(text))
    steps.push(`set test.environment to '${environment}' in ${getRelativePath(root, file)}`);
  return {
    changes: existingFile ? addVitePlugin(project, file) : [await formatNewFile(file, text)],
    notes: steps.length > 0 ? [`To render components in Vitest, ${steps.join(', and ')}.`] : [],
  };
}

/** Jest has no plugin interface through which types could be delivered. */
export function getJestSteps({ root, packageName }: Project): string[] {
  if (!['jest', 'ts-jest', 'react-scripts'].some((name) => hasDependency(root, name))) return [];
  const config = readText(findConfigFile(`${root}/jest.config`) ?? `${root}/package.json`) ?? '';
  const needsMapping = packageName !== 'recoil' && !config.includes('^recoil$');
  return [
    `For Jest, ${needsMapping ? `add '^recoil$': 'recoil-stage' to moduleNameMapper, ` : ''}` +
      'run "recoil-stage types --out recoil.types.json" and pass that file to registerTypes() in a setup file.',
  ];
}
