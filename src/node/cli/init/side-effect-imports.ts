import type * as t from '@babel/types';
import { quoteString, type CodeCopier } from '../analysis/code-copier';
import type { SourceModule } from '../analysis/source-module';
import { findNodes, getName } from '../../syntax';
import { formatLocation, type ReportOmission } from '../analysis/wrappers';
import { hasDependency, isVersionBelow } from '../dependencies';
import type { Project } from '../project';
import { findLinkedStyleFiles } from './html-files';

const TELEMETRY_MODULE =
  /sentry|analytics|instrument|telemetry|tracking|service-?worker|vitals|wdyr|posthog|mixpanel|amplitude/i;
/** Calls that configure a library for all components, such as `dayjs.extend` and `enableMapSet`. */
const SETUP_CALL =
  /^(register(Locale)?|extend|add(\w*Locale)?|locale|use|setDefault\w*|enable(MapSet|Patches)|initializeIcons)$/;
const STYLE_FILE = /\.(css|s[ac]ss|less|styl)$/;

/** Returns the imports that give `targetFile` the global styles and polyfills of `modules`. */
export function printSideEffectImports(
  { root, graph: { resolver } }: Project,
  modules: Iterable<SourceModule>,
  targetFile: string,
  reportOmission: ReportOmission,
): string[] {
  const specifiers = new Set(
    findLinkedStyleFiles(root).map((file) => resolver.createSpecifier(file, targetFile)),
  );
  // Chart.js has one registry, so a chart may rely on what another page's module has registered.
  if (hasDependency(root, 'chart.js') && !isVersionBelow(root, 'chart.js', 3))
    specifiers.add('chart.js/auto');
  for (const module of modules) {
    for (const statement of module.program.body) {
      if (statement.type !== 'ImportDeclaration' || statement.specifiers.length > 0) continue;
      const specifier = statement.source.value;
      if (specifier === 'server-only') continue;
      if (STYLE_FILE.test(specifier) || !TELEMETRY_MODULE.test(specifier)) {
        specifiers.add(resolver.moveSpecifier(specifier, module.file, targetFile));
      } else {
        const location = formatLocation({ module }, statement);
        reportOmission(`the import of ${specifier} (${location}), which looks like telemetry`);
      }
    }
  }
  return [...specifiers].map((specifier) => `import ${quoteString(specifier)};`);
}

/** Whether `call` is a method or function of a package that `SETUP_CALL` lists. */
function isSetupCall(
  { graph }: Project,
  module: SourceModule,
  { callee }: t.CallExpression,
): boolean {
  const binding = SETUP_CALL.test(getName(callee)) && graph.resolveNode(module, callee);
  return (
    !!binding && 'packageSpecifier' in binding && !TELEMETRY_MODULE.test(binding.packageSpecifier)
  );
}

/** Returns copies of the top-level statements of `modules` that configure a library. */
export function copySetupStatements(
  project: Project,
  modules: Iterable<SourceModule>,
  copier: CodeCopier,
): string[] {
  return [...modules].flatMap((module) =>
    module.program.body.flatMap((statement) => {
      if (statement.type !== 'ExpressionStatement') return [];
      const isSetup = findNodes(statement, 'CallExpression').some(
        (call) => call.start === statement.start && isSetupCall(project, module, call),
      );
      return (isSetup && copier.copy(statement, { module })) || [];
    }),
  );
}
