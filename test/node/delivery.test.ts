import { EventEmitter } from 'node:events';
import { resolve } from 'node:path';
import { build, isFileLoadingAllowed, resolveConfig } from 'vite';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { viteFinal } from '../../addon/preset';
import { serveTypes, createTypesScript } from '../../addon/preset/types';
import {
  TYPES_RESPONSE_EVENT,
  TYPES_REQUEST_EVENT,
} from '../../src/devtools/protocol/types-delivery';
import { TypesSource } from '../../src/node/type-extraction/types-source';
import recoilStage from '../../src/node/vite';
import { createMinimalFiles, openProject } from './projects';

// A worker cannot run TypeScript, so these tests need the build.
vi.mock('../../src/node/dist-path', () => ({
  getDistPath: (name) => resolve(import.meta.dirname, '../../dist', name),
  isDistFile: (file, name) => file === resolve(import.meta.dirname, '../../dist', name),
}));

// A dev server watches its project until the process exits, and warns when the project is deleted.
const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});

function openApp(model = 'export type Id = number;') {
  const state = createMinimalFiles("import type { Id } from './model';\natom<Id>({ key: 'id' });");
  const project = openProject('7.1', { ...state, 'src/model.ts': model });
  const cwd = vi.spyOn(process, 'cwd').mockReturnValue(project.directory);
  onTestFinished(() => cwd.mockRestore());
  const options = {
    configDir: project.resolvePath('.storybook'),
    presets: { apply: async () => [] },
  };
  return { project, options };
}

// This test is first, because the watchers of the later ones also warn.
it('a JavaScript project gets its note once, however often it is edited', async () => {
  const root = openProject(null).directory;
  const source = new TypesSource({ root });
  await source.getResult();
  source.invalidate();
  expect((await source.getResult()).types).toBeUndefined();
  const notes = warn.mock.calls.flat();
  expect(notes).toEqual([expect.stringMatching(/live values.*JavaScript project/)]);
});

describe('in Storybook', () => {
  it('the dev server answers before it has read, and again after each edit', async () => {
    const { project, options } = openApp();
    const channel = new EventEmitter();
    const sent = [];
    channel.on(TYPES_RESPONSE_EVENT, (text) =>
      sent.push(JSON.parse(text).types?.nodes[0].shape.kind),
    );
    const hasSent = (...kinds) => vi.waitFor(() => expect(sent).toEqual(kinds), 60_000);

    await serveTypes(channel, options);
    channel.emit(TYPES_REQUEST_EVENT);
    expect(sent).toEqual([undefined]);
    await hasSent(undefined, 'number');
    project.write('src/model.ts', 'export type Id = string;');
    await hasSent(undefined, 'number', 'string');
  });

  it('a static build keeps the names of components, for the panel to show', async () => {
    const { directory } = openProject(null, {
      'main.js': 'function Total() {}\nconst Row = () => {};\nconsole.log(Total, Row, Row, Total);',
    });
    const own = { write: false, rollupOptions: { input: `${directory}/main.js` } };
    const config = { root: directory, logLevel: 'silent', build: own };
    const { output } = await build(viteFinal(config, { configType: 'PRODUCTION', types: false }));
    expect(output[0].code).toMatch(/Total.*Row/s);
    // Redefining `name` at run time throws for a frozen function.
    expect(output[0].code).not.toContain('defineProperty');
  });

  it('a static build holds the types, without comments, paths or lines', async () => {
    const { options } = openApp(
      'export type Id = {\n/** Confidential, e.g. "</script> $& 5%" */\na: 1 };',
    );
    const element = await createTypesScript({ ...options, configType: 'PRODUCTION' });
    const [, json] = /^<script [^>]+>([^<$%]*)<\/script>$/.exec(element);
    const [node] = JSON.parse(json).types.nodes;
    expect(node.shape.fields[0].hints).toEqual({ examples: ['</script> $& 5%'] });
    expect(node.line).toBe(0);
    expect(json).not.toMatch(/Confidential|state\.ts|model/);
  });
});

describe('the Vite plugin', () => {
  const vitest = { name: 'vitest' };
  async function resolvePluginConfig(plugins, command: 'serve' | 'build' = 'serve') {
    const config = await resolveConfig({ root: openProject(null).directory, plugins }, command);
    return {
      aliasesRecoil: config.resolve.alias.some(({ find }) => find.test?.('recoil')),
      setupFiles: config.test?.setupFiles.length,
    };
  }

  it.each(['serve', 'build'] as const)('does nothing when the app runs "%s"', async (command) => {
    expect(await resolvePluginConfig([recoilStage()], command)).toEqual({ aliasesRecoil: false });
  });

  it('acts once under Vitest, though it is listed twice', async () => {
    const plugins = [vitest, [recoilStage({ types: false })], recoilStage()];
    expect(await resolvePluginConfig(plugins)).toEqual({ aliasesRecoil: true, setupFiles: 1 });
  });

  it('lets Vitest load its set-up file from outside the project, as after npm link', async () => {
    const plugins = [vitest, recoilStage({ types: false })];
    const config = await resolveConfig({ root: openProject(null).directory, plugins }, 'serve');
    expect(isFileLoadingAllowed(config, config.test.setupFiles[0])).toBe(true);
  });

  it('leaves Recoil alone if configured to', async () => {
    const plugins = [vitest, recoilStage({ types: false, replaceRecoil: false })];
    expect((await resolvePluginConfig(plugins)).aliasesRecoil).toBe(false);
  });
});
