import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import manifest from '../../package.json' with { type: 'json' };
import { root } from '../../scripts/run.js';

export const ATOM_COUNT = 200;
export const STORY_TEXT = 'Orders: 0';

const printAtom = (index) =>
  `export const orders${index} = atom<Order[]>({ key: 'orders${index}', default: [] });`;

const printConfig = (addons) => `export default {
  framework: '@storybook/react-vite',
  stories: ['../src/*.stories.tsx'],
  addons: ${JSON.stringify(addons)},
  core: { disableTelemetry: true, disableWhatsNewNotifications: true },
};`;

const FILES = {
  'package.json': '{ "type": "module" }',
  'tsconfig.json': JSON.stringify({
    compilerOptions: { strict: true, jsx: 'react-jsx', module: 'preserve', skipLibCheck: true },
  }),
  'src/state.ts': `import { atom } from 'recoil-stage';
interface Order { id: string; total: number; customer: { name: string } }
${Array.from({ length: ATOM_COUNT }, (_, index) => printAtom(index)).join('\n')}`,
  'src/orders.stories.tsx': `import { useRecoilValue } from 'recoil-stage';
import { orders0 } from './state';
const Orders = () => <p>Orders: {useRecoilValue(orders0).length}</p>;
export default { title: 'Orders', component: Orders };
export const Empty = {};`,
  'with-addon/main.js': printConfig(['recoil-stage']),
  'without-addon/main.js': printConfig([]),
  'without-addon/preview.tsx': `import { RecoilRoot } from 'recoil-stage';
export const decorators = [(Story) => <RecoilRoot><Story /></RecoilRoot>];`,
};

/** Writes an app that has the built package installed, and a Storybook with and without the addon. */
export function writeProject(directory) {
  rmSync(directory, { recursive: true, force: true });
  for (const [path, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(directory, path)), { recursive: true });
    writeFileSync(join(directory, path), text);
  }
  for (const path of ['package.json', ...manifest.files.filter((file) => !file.endsWith('.md'))]) {
    const target = join(directory, 'node_modules/recoil-stage', path);
    cpSync(join(root, path), target, { recursive: true });
  }
}
