import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { atom, atomFamily, selector } from 'recoil-stage';
import { failed, generated, sequence } from 'recoil-stage/fixtures';
import { expect, it, onTestFinished } from 'vitest';
import { extractTypes } from '../../../../src/node/type-extraction/extract';
import { resetTypes, registerTypes } from '../../../../src/generator/registry';
import {
  createDraft,
  linkPackages,
  readText,
  repository,
  requestSave,
  writeFiles,
} from './project';

const STATE = `import { atom, atomFamily, selector } from 'recoil-stage';
export type UserId = string & { readonly brand: 'user' };
export enum Plan { Free = 'free', Paid = 'paid' }
interface Order { id: number; status: 'open' | 'sent'; due: Date; tags: Set<string> }

export const ordersState = atom<Order[]>({ key: 'orders', default: [] });
export const planState = atom({ key: 'plan', default: Plan.Free });
export const nameState = atomFamily<string, UserId>({ key: 'name', default: '' });
export const cellState = atomFamily<number, { row: number }>({ key: 'cell', default: 0 });
export const sortState = atom({ key: 'sort', default: { by: 'id' as 'id' | 'due', compare: (a: number) => a } });
export const pastState = atom<Order[]>({ key: 'past', default: [] });
const flag = (key: string) => atom({ key, default: false });
export const flags = { dark: flag('dark') };
export const modeQuery = selector({ key: 'mode', get: async (): Promise<'a' | 'b'> => 'a' });
`;

const CSF_3 = `import type { Meta, StoryObj } from '@storybook/react-vite';
const meta = { component: (_props: { wide?: boolean }) => null } satisfies Meta;
export default meta;
export const Basic = { args: {}, parameters: { recoil: { changes: [] } } } satisfies StoryObj<typeof meta>;
`;

const PREVIEW = `import { definePreview } from '@storybook/react-vite';
import recoil from 'recoil-stage/preview';
export default definePreview({ addons: [recoil()] });
`;

const FACTORIES = `import preview from '../.storybook/preview';
const meta = preview.meta({ component: (_props: { wide?: boolean }) => null });
export const Basic = meta.story({ parameters: { recoil: { changes: [] } } });
`;

const nodes = {
  orders: atom({ key: 'orders', default: [] }),
  plan: atom({ key: 'plan', default: 'free' }),
  name: atomFamily({ key: 'name', default: '' }),
  cell: atomFamily({ key: 'cell', default: 0 }),
  sort: atom({ key: 'sort', default: { by: 'id', compare: (a) => a } }),
  past: atom({ key: 'past', default: [] }),
  dark: atom({ key: 'dark', default: false }),
  mode: selector({ key: 'mode', get: () => 'a' }),
};

it('a saved story type-checks, with brands, enums and nodes made by a factory', async () => {
  linkPackages(
    'typescript',
    'react',
    '@types/node',
    '@types/react',
    'vite',
    '@storybook/react-vite',
  );
  const paths = {
    recoil: [join(repository, 'src/index.ts')],
    'recoil-stage': [join(repository, 'src/index.ts')],
    'recoil-stage/fixtures': [join(repository, 'src/entries/fixtures.ts')],
    'recoil-stage/preview': [join(repository, 'addon/preview/index.ts')],
  };
  const tsconfig = {
    extends: join(repository, 'tsconfig.json'),
    compilerOptions: {
      paths,
    },
    include: ['src'],
  };
  writeFiles({
    'tsconfig.json': JSON.stringify(tsconfig),
    '.storybook/preview.ts': PREVIEW,
    'src/state.ts': STATE,
    'src/A.stories.tsx': CSF_3,
    'src/B.stories.tsx': FACTORIES,
  });
  registerTypes((await extractTypes({ root: process.cwd() })).types);
  onTestFinished(resetTypes);

  const draft = createDraft({
    base: { hasArgs: true, hasParameters: true, hasRecoil: true, hasChanges: true, hasPlay: true },
    fixtures: [[nodes.past, generated()]],
    args: { wide: true },
    globals: { recoilVariant: 'long' },
    act(stage, edit) {
      edit(nodes.mode, sequence(failed('HTTP 503'), 'b'));
      stage.getLoadable(nodes.mode);
      stage.set(nodes.orders, [{ id: 1, status: 'sent', due: new Date(0), tags: new Set(['a']) }]);
      stage.set(nodes.plan, 'paid');
      stage.set(nodes.name('u1'), 'Ada');
      stage.set(nodes.cell({ row: 2 }), 5);
      stage.set(nodes.dark, true);
      stage.set(nodes.sort, (sort) => ({ ...sort, by: 'due' }));
      stage.set(nodes.past, ([first, ...rest]) => [{ ...first, due: new Date(0) }, ...rest]);
    },
  });
  for (const file of ['src/A.stories.tsx', 'src/B.stories.tsx']) {
    expect(await requestSave(file, 'Full', draft)).toMatchObject({ status: 'saved' });
    expect(readText(file)).toContain(
      "import { cellState, flags, modeQuery, ordersState, pastState, planState, sortState } from './state';",
    );
    for (const entry of [
      "[planState.key, 'paid']",
      `['name("u1")', 'Ada']`,
      '[cellState({ row: 2 }), 5]',
      '[flags.dark, true]',
    ]) {
      expect(readText(file)).toContain(entry);
    }
    expect(readText(file)).toMatch(/sortState,\s+overlay\(/);
    expect(readText(file)).toMatch(/pastState,\s+generated\(/);
  }
  const tsc = spawnSync(process.execPath, [join(repository, 'node_modules/.bin/tsc')], {
    encoding: 'utf8',
  });
  expect(tsc.stdout).toBe('');
  expect(tsc.status).toBe(0);
}, 240_000);
