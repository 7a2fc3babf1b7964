import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { parse } from 'jsonc-parser';
import type ts from 'typescript';
import type { Compiler, Config, CompilerDiagnostic, Program } from './compiler';
import { createBatchingChecker, type Batch, type NativeChecker } from './native-checker';

/** The parts of `typescript/sync` that differ from the older API. */
export interface NativeModule extends Omit<Compiler['enums'], 'SyntaxKind'> {
  API: new (options: { cwd: string }) => {
    parseConfigFile(file: string): {
      fileNames: string[];
      options: ts.CompilerOptions;
      projectReferences?: { path: string }[];
      errors: Diagnostic[];
    };
    createProgram(roots: string[], options: ts.CompilerOptions): NativeProgram;
    batch: Batch;
    close(): void;
  };
}

interface Diagnostic {
  code: number;
  pos: number;
  text: string;
}

interface NativeProgram {
  getProject(): { checker: NativeChecker };
  getSourceFileNames(): string[];
  getSourceFile(name: string): ts.SourceFile | undefined;
  getSyntacticDiagnostics(file: string): Diagnostic[];
  getSemanticDiagnostics(file: string): Diagnostic[];
}

/** A declaration whose file has not been fetched yet. */
interface Handle {
  path: string;
  resolve(project: unknown): ts.Declaration | undefined;
}

interface NativeIndex {
  valueType: ts.Type;
}

interface NativeType {
  labeledElementDeclarations?: (Handle | undefined)[];
  getAliasSymbol(): ts.Symbol | undefined;
  getAliasTypeArguments(): ts.Type[];
  getTypes(): ts.Type[];
  getOrigin(): ts.Type | undefined;
  getTarget(): ts.Type;
  isErrorType(): boolean;
}

const NO_INPUTS = [18002, 18003];

const toNativeType = (type: ts.Type): NativeType => type as unknown as NativeType;
const getHandles = (symbol: ts.Symbol): Handle[] => symbol.declarations as unknown as Handle[];
const convertDiagnostics = (diagnostics: Diagnostic[]): CompilerDiagnostic[] =>
  diagnostics.map(({ code, pos, text }) => ({ code, position: pos, text }));

/** Returns `file` and every config that it extends, which this API does not report. */
function findConfigChain(file: string, found = new Set<string>()): Set<string> {
  if (found.has(file) || !existsSync(file)) return found;
  found.add(file);
  const config = parse(readFileSync(file, 'utf8')) as { extends?: string | string[] } | undefined;
  for (const base of [config?.extends ?? []].flat()) {
    for (const specifier of [base, `${base}/tsconfig.json`]) {
      try {
        findConfigChain(createRequire(file).resolve(specifier), found);
      } catch {
        // The compiler reports a base config that neither specifier resolves.
      }
    }
  }
  return found;
}

/** Adapts TypeScript 7.1 and later, which runs in a child process. */
export function createNativeCompiler(
  module: NativeModule,
  SyntaxKind: typeof ts.SyntaxKind,
  cwd: string,
): Compiler {
  const api = new module.API({ cwd });
  const enums = { ...module, SyntaxKind };

  function parseConfig(file: string): Config {
    const { fileNames, options, projectReferences = [], errors } = api.parseConfigFile(file);
    return {
      fileNames,
      options,
      references: projectReferences.map(({ path }) => path),
      sources: [...findConfigChain(file)],
      errors: errors.filter(({ code }) => !NO_INPUTS.includes(code)).map(({ text }) => text),
    };
  }

  function createProgram(roots: string[], options: ts.CompilerOptions): Program {
    // This version silently ignores `baseUrl`, so it is converted to `paths`.
    const { baseUrl, paths, ...rest } = options;
    const explicitPaths = baseUrl ? { '*': [`${baseUrl}/*`], ...paths } : paths;
    const program = api.createProgram(roots, { ...rest, paths: explicitPaths });
    const project = program.getProject();
    return {
      enums,
      ...createBatchingChecker(project.checker, (...requests) => api.batch(...requests), enums),
      fileNames: program.getSourceFileNames(),
      getSourceFile: (name) => program.getSourceFile(name),
      getSyntaxErrors: (file) => convertDiagnostics(program.getSyntacticDiagnostics(file.fileName)),
      getTypeErrors: (file) => convertDiagnostics(program.getSemanticDiagnostics(file.fileName)),
      getDeclarations: (symbol) =>
        getHandles(symbol).flatMap((each) => each.resolve(project) ?? []),
      getDeclarationFile: (symbol) => getHandles(symbol)[0]?.path,
      getAliasSymbol: (type) => toNativeType(type).getAliasSymbol(),
      getAliasArguments: (type) => toNativeType(type).getAliasTypeArguments(),
      getMemberTypes: (type) => toNativeType(type).getTypes(),
      getUnionOrigin: (type) => toNativeType(type).getOrigin(),
      getTargetType: (type) => toNativeType(type).getTarget(),
      getTupleLabels: (target) =>
        toNativeType(target).labeledElementDeclarations?.map((each) => each?.resolve(project)) ??
        [],
      getIndexTypes: (index) => [index.keyType, (index as unknown as NativeIndex).valueType],
      isErrorType: (type) => toNativeType(type).isErrorType(),
      getCallTypeArguments: (signature) =>
        project.checker.getTypeArgumentsForResolvedSignature(signature),
    };
  }

  return {
    enums,
    isStrictByDefault: true,
    parseConfig,
    createProgram,
    [Symbol.dispose]: () => api.close(),
  };
}
