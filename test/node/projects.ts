import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';

const checkout = resolve(import.meta.dirname, '../..');

export const compilers = {
  '5.0': 'test/compilers/node_modules/typescript-5',
  '6.0': 'node_modules/typescript',
  '7.1': 'test/compilers/node_modules/typescript-7',
};

/** A project outside the checkout, with the original Recoil's types and a compiler linked in. */
export function createProject(compiler: keyof typeof compilers | null, files = {}) {
  const directory = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'recoil-stage-')));
  const resolvePath = (path) => join(directory, path);
  const project = {
    directory,
    resolvePath,
    write(path, text) {
      fs.mkdirSync(dirname(resolvePath(path)), { recursive: true });
      fs.writeFileSync(resolvePath(path), typeof text === 'string' ? text : JSON.stringify(text));
    },
    read: (path) => fs.readFileSync(resolvePath(path), 'utf8'),
    list: (path) => fs.readdirSync(resolvePath(path)),
    link(name, target) {
      fs.mkdirSync(dirname(resolvePath(`node_modules/${name}`)), { recursive: true });
      fs.symlinkSync(resolve(checkout, target), resolvePath(`node_modules/${name}`), 'junction');
    },
    remove: () => fs.rmSync(directory, { recursive: true }),
  };
  project.write('package.json', { name: 'sample-app', type: 'module' });
  project.link('recoil', 'test/react18/node_modules/recoil');
  project.link('@types/react', 'node_modules/@types/react');
  if (compiler) project.link('typescript', compilers[compiler]);
  for (const [path, text] of Object.entries(files)) project.write(path, text);
  return project;
}

/** A project that lasts for the present test. */
export function openProject(...options: Parameters<typeof createProject>) {
  const project = createProject(...options);
  onTestFinished(project.remove);
  return project;
}

/** Copies the monorepo in `sample-app`, which has the awkward types and keys of real apps. */
export function createClinic(compiler: keyof typeof compilers) {
  const project = createProject(compiler);
  fs.cpSync(join(import.meta.dirname, 'sample-app'), project.directory, { recursive: true });
  for (const name of ['records', 'tools']) {
    project.link(`@clinic/${name}`, project.resolvePath(`packages/${name}`));
  }
  return project;
}

/** A project of one file, whose compiler starts quickly. */
export const createMinimalFiles = (state: string, options = {}) => ({
  'tsconfig.json': {
    compilerOptions: { strict: true, lib: ['es2020'], types: [], ...options },
    include: ['src'],
  },
  'src/state.ts': `import { atom, selector } from 'recoil';\n${state}\n`,
});
