import { existsSync, realpathSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { printPickedStory } from '../../../devtools/backend';
import type { PickedStory, WriteResult } from '../../../devtools/protocol';
import { writeFixtureFile } from '../../file-writing';
import { writeAtomically } from '../../write-atomically';
import { findInstalledRecoil } from '../../installed-recoil';
import { findUp } from '../../files';

const RECORDINGS_DIRECTORY = 'recordings';

const SOURCE_FILE = /\.[cm]?[jt]sx?$/;

function assertStrings(...values: unknown[]): void {
  if (values.some((value) => typeof value !== 'string')) {
    throw new Error('The request is incomplete. Reload the page and try again.');
  }
}

/** The package that contains Vite's root. It is the only directory where the endpoint writes. */
export class Project {
  readonly #directory: string;

  constructor(private readonly viteRoot: string) {
    const manifest = findUp(viteRoot, 'package.json');
    this.#directory = realpathSync(manifest ? dirname(manifest) : viteRoot);
  }

  /** Returns `path` relative to the project, or `undefined` if it is outside or in `node_modules`. */
  toProjectPath(path: string): string | undefined {
    const fromProject = relative(this.#directory, path);
    const segments = fromProject.split(sep);
    const isOutside =
      isAbsolute(fromProject) || segments[0] === '..' || segments.includes('node_modules');
    return isOutside ? undefined : segments.join('/');
  }

  async saveRecording({ name, text, replace }: Record<string, unknown>): Promise<WriteResult> {
    assertStrings(name, text);
    const directory = join(this.viteRoot, RECORDINGS_DIRECTORY);
    await mkdir(directory, { recursive: true });
    const result = await writeFixtureFile(
      this.#resolveInside(directory),
      name as string,
      text as string,
      replace === true,
    );
    return { ...result, path: this.toProjectPath(result.path)! };
  }

  async saveStory({ story, replace }: Record<string, unknown>): Promise<WriteResult> {
    const { references, fixture } = Object(story) as PickedStory;
    assertStrings(fixture, Array.isArray(references) && references[0]?.file);
    const checkedReferences = references.map((reference) => {
      const { file, exportName, localName } = Object(reference) as typeof reference;
      assertStrings(file, exportName, localName);
      if (!SOURCE_FILE.test(file))
        throw new Error(`${file} is not a JavaScript or TypeScript file.`);
      return { exportName, localName, file: this.toProjectPath(this.#resolveInside(file))! };
    });

    const library = findInstalledRecoil(this.viteRoot) === 'alias' ? 'recoil' : 'recoil-stage';
    const { file, text } = printPickedStory({ references: checkedReferences, fixture }, library);
    const isWritten = await writeAtomically(join(this.#directory, file), text, replace === true);
    return { status: isWritten ? 'saved' : 'exists', path: file };
  }

  /** Resolves symbolic links, which could lead out of the project. Throws unless `path` exists inside. */
  #resolveInside(path: string): string {
    const absolutePath = resolve(this.#directory, path);
    const realPath = existsSync(absolutePath) ? realpathSync(absolutePath) : undefined;
    if (realPath !== undefined && this.toProjectPath(realPath) !== undefined) return realPath;
    throw new Error(`${path} is not in the project, so nothing was saved.`);
  }
}
