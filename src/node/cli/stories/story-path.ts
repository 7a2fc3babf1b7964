import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import { getRelativePath, joinPath } from '../../files';
import { findProperty, getName } from '../../syntax';
import { hasDependency } from '../dependencies';
import { findMainProperty, type Project } from '../project';
import type { Component } from './components';

const DEFAULT_FILES_GLOB = '**/*.@(mdx|stories.@(js|jsx|mjs|ts|tsx))';

/** Returns the globs of Storybook's `stories`, relative to the root, or none if they are computed. */
function getStoryGlobs(project: Project): string[] {
  const stories = findMainProperty(project, 'stories');
  return (stories?.type === 'ArrayExpression' ? stories.elements : []).flatMap((entry) => {
    const getField = (name: string): string => {
      const value = entry?.type === 'ObjectExpression' && findProperty(entry, name);
      return value ? getName(value) : '';
    };
    const pattern =
      entry?.type === 'StringLiteral'
        ? entry.value
        : posix.join(getField('directory'), getField('files'));
    if (pattern === '.') return [];
    const glob = /[*{(]|\.\w+$/.test(pattern) ? pattern : `${pattern}/${DEFAULT_FILES_GLOB}`;
    return posix.relative(project.root, posix.resolve(project.configDirectory, glob));
  });
}

/** Chooses the files of new stories. */
export class StoryPaths {
  private readonly globs: string[];
  /** In lower case, because some file systems and Storybook's ids ignore case. */
  private readonly takenPaths = new Set<string>();
  /** Every file in these directories is a route. */
  private readonly routeDirectory: RegExp | undefined;

  constructor(private readonly project: Project) {
    this.globs = getStoryGlobs(project);
    this.routeDirectory = hasDependency(project.root, 'next') ? /^(src\/)?pages\// : undefined;
  }

  /** Whether Storybook's `stories` option includes `file`. */
  isIndexed(file: string): boolean {
    const path = getRelativePath(this.project.root, file);
    return this.globs.length === 0 || this.globs.some((glob) => posix.matchesGlob(path, glob));
  }

  /** Prefers the component's directory, and otherwise mirrors its path where Storybook looks. */
  choosePath({ declaration, name }: Component): string {
    const { root } = this.project;
    const directory = posix.dirname(getRelativePath(root, declaration.module.file));
    const mirrors = [...this.globs.map((glob) => glob.split(/\/?[*{(]/)[0]), 'stories'].map(
      (base) => posix.join(base, directory.replace(/^src(\/|$)/, '')),
    );
    const stems = [directory, ...mirrors]
      .filter((candidate) => !this.routeDirectory?.test(`${candidate}/`))
      .map((candidate) => joinPath(root, candidate, name));
    const stem = stems.find((candidate) => this.isIndexed(`${candidate}.stories.tsx`)) ?? stems[0];
    for (let index = 1; ; index++) {
      const path = `${stem}${index > 1 ? index : ''}.stories`;
      const exists = ['tsx', 'ts', 'jsx', 'js'].some((extension) =>
        existsSync(`${path}.${extension}`),
      );
      if (exists || this.takenPaths.has(path.toLowerCase())) continue;
      this.takenPaths.add(path.toLowerCase());
      return `${path}.tsx`;
    }
  }
}
