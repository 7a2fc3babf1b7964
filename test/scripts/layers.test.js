import { ESLint } from 'eslint';
import { expect, it } from 'vitest';
import { root } from '../../scripts/run.js';

const eslint = new ESLint({ cwd: root });

async function lintImports(filePath, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.filter(({ ruleId }) => ruleId === 'project/layers').map(({ message }) => message);
}

it.each([
  ['src/core/graph/a.ts', "import './b'; import '../model/b'; import '../primitives/b';"],
  ['src/stage/roots/a.ts', "import '../../core'; import '../../core/staging';"],
  ['src/react/a.ts', "import 'react'; import '../core';"],
  [
    'src/fixtures/serialization/a.ts',
    "import '../../index'; import '../..'; import 'jsonc-parser';",
  ],
  ['src/testing/a.ts', "import '../stage'; import '../stage/index';"],
  ['src/devtools/panel/a.tsx', "import '../protocol';"],
])('allows in %s: %s', async (file, code) => {
  expect(await lintImports(file, code)).toEqual([]);
});

it.each([
  ['src/core/graph/a.ts', "import '../../state/b';", 'src/core/graph may not import src/state'],
  ['src/core/graph/a.ts', "import '../features/b';", 'may not import src/core/features'],
  [
    'src/core/primitives/a.ts',
    "import type { B } from '../model/b';",
    'may not import src/core/model',
  ],
  ['src/core/features/a.ts', "import '..';", 'may not import src/core/index.ts'],
  ['src/react/a.ts', "import '../core/graph/b';", 'It may import only src/core/index.ts'],
  ['src/react/a.ts', "import '../core/staging';", 'may not import src/core/staging.ts'],
  ['src/devtools/backend/a.ts', "import 'storybook/preview-api';", 'may not depend on storybook'],
  ['src/devtools/panel/a.tsx', "import '@storybook/icons';", 'may not depend on storybook'],
  ['src/devtools/panel/a.tsx', "import '../backend';", 'may not import src/devtools/backend'],
  ['src/fixtures/a.ts', "import '../stage';", 'src/fixtures may not import src/stage'],
  ['src/testing/a.ts', "import '../stage/roots/b';", 'its entry module, src/stage/index.ts'],
  ['src/core/model/a.ts', "import 'react';", 'src/core/model may not depend on react'],
  ['src/index.ts', "export * from './fixtures';", 'src/index.ts may not import src/fixtures'],
  ['addon/manager/a.tsx', "void import('../../src/index');", 'may not import src/index.ts'],
  ['addon/preview/a.ts', "import 'recoil-stage/fixtures';", 'Use a relative import'],
  ['src/other/a.ts', "import './b';", 'This file is in no layer'],
])('rejects in %s: %s', async (file, code, message) => {
  expect(await lintImports(file, code)).toEqual([expect.stringContaining(message)]);
});
