import { getRelativePath } from '../files';
import { createUsageError, parseArguments, type Command, type Output } from './command';
import { applyChanges, type FileChange } from './file-changes';
import { loadProject, type Project } from './project';

export interface ProjectContext {
  project: Project;
  paths: string[];
  output: Output;
  isDryRun: boolean;
  /** Writes and lists `changes`, or only lists them in a dry run, and lists the unparsable files. */
  applyChanges: (changes: FileChange[]) => void;
}

interface ProjectCommandDefinition {
  name: string;
  summary: string;
  description: string;
  acceptsPaths?: boolean;
  run(context: ProjectContext): Promise<void>;
}

const OPTIONS = {
  'dry-run': { type: 'boolean' },
  'config-dir': { type: 'string', short: 'c' },
} as const;

const OPTIONS_HELP = `Options:
      --dry-run                 List the changes and write nothing.
  -c, --config-dir <directory>  Storybook's config directory. Default: .storybook.
  -h, --help                    Show this text.

Exit codes:
  0  Done. What was omitted is listed, and is not a failure.
  2  The arguments are invalid, or the project needs a manual step.`;

/** Defines a command that changes the files of an app with a Storybook. */
export function defineProjectCommand(definition: ProjectCommandDefinition): Command {
  const { name, summary, description, acceptsPaths } = definition;
  const usage = `Usage: recoil-stage ${name}${acceptsPaths ? ' [path...]' : ''} [options]`;
  return {
    summary,
    help: [usage, description, OPTIONS_HELP].join('\n\n'),
    async run(args, { root, output }) {
      const { values, positionals: paths } = parseArguments(name, args, OPTIONS);
      if (!acceptsPaths && paths.length > 0)
        throw createUsageError(name, `Unexpected argument "${paths[0]}".`);
      const project = loadProject(root, values['config-dir']);
      const context = { project, paths, output, isDryRun: !!values['dry-run'] };
      await definition.run({
        ...context,
        applyChanges(changes) {
          applyChanges(changes, { ...context, root: project.root });
          for (const [file, message] of project.graph.parseErrors)
            output.log(`Skipped ${getRelativePath(project.root, file)}: ${message}`);
        },
      });
      return 0;
    },
  };
}
