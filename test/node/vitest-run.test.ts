import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { createMinimalFiles, openProject } from './projects';

const PREAMBLE = `import { expect, it, vi } from 'vitest';
  import { createStage, generateProps } from 'recoil-stage/fixtures';
  const generate = (node) => createStage([], { unmocked: 'generate' }).getPromise(node);`;

const printQuery = (key, type) =>
  `export const ${key} = selector<${type}>({ key: '${key}', get: async () => { throw 1; } });`;

/** Opens a project that uses the built package, with an inline project in its Vitest config. */
function openVitestProject(files) {
  const project = openProject('7.1', {
    ...createMinimalFiles('', { module: 'preserve', jsx: 'react-jsx' }),
    'vitest.config.js': `import recoilStage from 'recoil-stage/vite';
      export default {
        plugins: [recoilStage()],
        test: { maxWorkers: 1, projects: [{ extends: true, test: { name: 'inline' } }] },
      };`,
    ...files,
  });
  project.link('recoil-stage', '.');
  for (const name of ['vitest', 'react', 'dayjs']) project.link(name, `node_modules/${name}`);
  return project;
}

function expectVitestToPass({ directory }) {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['node_modules/vitest/vitest.mjs', 'run'],
    { cwd: directory, encoding: 'utf8', env: { PATH: process.env.PATH, NO_COLOR: '1' } },
  );
  expect(status, stdout + stderr).toBe(0);
}

it('serves edited types on the next run, also to an inline project', () => {
  const project = openVitestProject({});
  for (const fields of [['name'], ['name', 'email']]) {
    const type = `{ ${fields.map((field) => `${field}: string`).join('; ')} }`;
    project.write(
      'src/state.ts',
      `import { selector } from 'recoil';\n${printQuery('user', type)}`,
    );
    project.write(
      'src/user.test.ts',
      `${PREAMBLE}\nimport { user } from './state';
      it('generates', async () => expect(Object.keys(await generate(user)).join()).toBe('${fields}'));`,
    );
    expectVitestToPass(project);
  }
});

it('imports the classes that the loaded modules name as types, and no others', () => {
  const printClass = (name) =>
    `(globalThis as any).loaded = [...((globalThis as any).loaded ?? []), '${name}'];
    export default class { name = ''; greet() { return 'Hi ' + this.name; } }`;
  const printState = (name) => `import { selector } from 'recoil';
    import type { Dayjs } from 'dayjs';
    import type Model from './${name}';
    ${printQuery(name, '{ model: Model; at: Dayjs }')}`;
  const project = openVitestProject({
    'src/member.ts': printClass('member'),
    'src/guest.ts': printClass('guest'),
    'src/member-state.ts': printState('member'),
    'src/guest-state.ts': printState('guest'),
    'src/Left.tsx': 'export const Card = (props: { left: string }) => null;',
    'src/Right.tsx': `import { memo } from 'react';
      export const Card = (props: { right: string }) => null;
      export default memo((props: { anonymous: string }) => null);`,
    'src/member.test.tsx': `${PREAMBLE}
      import { member } from './member-state';
      import * as left from './Left';
      import * as right from './Right';
      vi.mock('./guest-state', () => ({}));
      const loadedAtStart = (globalThis as any).loaded;
      it('imports before the top level runs', () => expect(loadedAtStart).toEqual(['member']));
      it('generates instances', async () => {
        const { model, at } = await generate(member);
        expect(model.greet()).toBe('Hi ' + model.name);
        expect(at.format('YYYY')).toMatch(/^20/);
      });
      it('distinguishes components of one name', () => {
        const Card = (props: { nested: string }) => null;
        const props = [left.Card, right.Card, right.default, Card].map((each) => generateProps(each));
        expect(props.flatMap(Object.keys)).toEqual(['left', 'right', 'anonymous', 'nested']);
      });`,
  });
  expectVitestToPass(project);
});
