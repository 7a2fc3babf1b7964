import type ts from 'typescript';
import type { Compiler, Config, CompilerDiagnostic, Program } from './compiler';

/** Fields that TypeScript 5 and 6 have but do not declare. Both versions are final. */
interface InternalTypeFields {
  origin?: ts.Type;
  intrinsicName?: string;
  mapper?: { target?: ts.Type; targets?: ts.Type[] };
}

const NO_INPUTS = [18002, 18003];

/** Adapts TypeScript 5 and 6, which run in this thread. */
export function createClassicCompiler(api: typeof ts): Compiler {
  // Compiler exports are getters, and these enums are read for every syntax node.
  const { SyntaxKind, TypeFlags, ObjectFlags, SymbolFlags, ElementFlags } = api;
  const enums = { SyntaxKind, TypeFlags, ObjectFlags, SymbolFlags, ElementFlags };
  const parsed = new Map<string, ts.SourceFile | undefined>();
  const getMessageText = ({ messageText }: ts.Diagnostic): string =>
    api.flattenDiagnosticMessageText(messageText, '\n').split('\n')[0];
  const convertDiagnostics = (diagnostics: readonly ts.Diagnostic[]): CompilerDiagnostic[] =>
    diagnostics.map((each) => ({
      code: each.code,
      position: each.start ?? 0,
      text: getMessageText(each),
    }));

  function parseConfig(file: string): Config {
    const source = api.readJsonConfigFile(file, api.sys.readFile);
    const directory = file.slice(0, file.lastIndexOf('/'));
    const config = api.parseJsonSourceFileConfigFileContent(source, api.sys, directory, {}, file);
    return {
      fileNames: config.fileNames,
      options: config.options,
      references: (config.projectReferences ?? []).map(({ path }) => path),
      sources: [file, ...(source.extendedSourceFiles ?? [])],
      errors: api
        .getConfigFileParsingDiagnostics(config)
        .filter(({ code }) => !NO_INPUTS.includes(code))
        .map(getMessageText),
    };
  }

  /**
   * Creates a host that parses each file once for all programs and skips JSDoc, which
   * `readComments` reads as text.
   */
  function createHost(options: ts.CompilerOptions): ts.CompilerHost {
    const host = api.createCompilerHost(options);
    const { getSourceFile } = host;
    host.jsDocParsingMode = api.JSDocParsingMode?.ParseForTypeInfo;
    host.getSourceFile = (name, settings, ...rest) => {
      const format = typeof settings === 'object' ? settings.impliedNodeFormat : undefined;
      const id = [name, options.target, options.moduleDetection, format].join();
      return parsed.getOrInsertComputed(id, () => getSourceFile(name, settings, ...rest));
    };
    return host;
  }

  function createProgram(roots: string[], options: ts.CompilerOptions): Program {
    const program = api.createProgram(roots, options, createHost(options));
    return {
      enums,
      checker: program.getTypeChecker(),
      fileNames: program.getSourceFiles().map(({ fileName }) => fileName),
      getSourceFile: (name) => program.getSourceFile(name),
      getSyntaxErrors: (file) => convertDiagnostics(program.getSyntacticDiagnostics(file)),
      getTypeErrors: (file) => convertDiagnostics(program.getSemanticDiagnostics(file)),
      getDeclarations: (symbol) => symbol.declarations ?? [],
      getDeclarationFile: (symbol) => symbol.declarations?.[0]?.getSourceFile().fileName,
      getAliasSymbol: (type) => type.aliasSymbol,
      getAliasArguments: (type) => type.aliasTypeArguments ?? [],
      getMemberTypes: (type) => (type as ts.UnionType).types,
      getUnionOrigin: (type) => (type as InternalTypeFields).origin,
      getTargetType: (type) => (type as ts.TypeReference).target,
      getTupleLabels: (target) => target.labeledElementDeclarations ?? [],
      getIndexTypes: ({ keyType, type }) => [keyType, type],
      isErrorType: (type) =>
        ['error', 'unresolved'].includes((type as InternalTypeFields).intrinsicName ?? ''),
      getCallTypeArguments(signature) {
        const { target, targets } = (signature as InternalTypeFields).mapper ?? {};
        return targets ?? (target ? [target] : []);
      },
    };
  }

  const isStrictByDefault = Number.parseInt(api.version) >= 6;
  return {
    enums,
    isStrictByDefault,
    parseConfig,
    createProgram,
    [Symbol.dispose]: () => parsed.clear(),
  };
}
