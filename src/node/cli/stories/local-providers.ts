import type * as t from '@babel/types';
import { readText } from '../../files';
import type { CodeCopier } from '../analysis/code-copier';
import { isDeclaration, isFromPackage, type Binding } from '../analysis/module-graph';
import { findExportName, getSourceText, type Declaration } from '../analysis/source-module';
import { findNodes, getLocalDeclarations, isFunction, unwrapExpression } from '../../syntax';
import { copyWrapper, type ReportOmission, type Wrapper } from '../analysis/wrappers';
import { findConfigFile, type Project } from '../project';

interface Usage {
  owner: Declaration;
  element: t.JSXOpeningElement;
}

/** Library exports that throw outside a provider, with the code that supplies one. */
const LIBRARY_PROVIDERS = [
  {
    specifier: 'react-hook-form',
    consumers: /^useFormContext$/,
    tag: 'FormProvider',
    hook: 'useForm',
  },
  {
    specifier: 'formik',
    consumers: /^(useFormikContext|useField|Field|Form)$/,
    tag: 'Formik',
    attributes: ['initialValues={{}}', 'onSubmit={() => {}}'],
  },
  {
    specifier: '@headlessui/react',
    consumers: /^Dialog(Title|Panel|Description)?$/,
    tag: 'Dialog',
    attributes: ['open', 'onClose={() => {}}'],
  },
  { specifier: '@xyflow/react', consumers: /^useReactFlow$/, tag: 'ReactFlowProvider' },
  { specifier: 'reactflow', consumers: /^useReactFlow$/, tag: 'ReactFlowProvider' },
];

const getBindingKey = (binding: Binding): unknown =>
  isDeclaration(binding) ? binding : `${binding.packageSpecifier} ${binding.name}`;

/** Returns the conditions under which `component` returns before it renders `element`. */
function findGuards(component: t.Function, element: t.Node): t.Expression[] {
  return (component.body.type === 'BlockStatement' ? component.body.body : [])
    .filter((statement) => statement.type === 'IfStatement')
    .filter(
      ({ end, consequent }) =>
        end! < element.start! && findNodes(consequent, 'ReturnStatement').length > 0,
    )
    .flatMap(({ test }) => splitAlternatives(test));
}

const splitAlternatives = (test: t.Expression): t.Expression[] =>
  test.type === 'LogicalExpression' && test.operator === '||'
    ? [test.left, test.right].flatMap(splitAlternatives)
    : [test];

/** Finds the providers that a component needs and that the preview does not supply. */
export class LocalProviders {
  private readonly globalElements: Set<unknown>;

  constructor(private readonly project: Project) {
    const { graph, configDirectory } = project;
    const modules = ['providers', 'preview'].flatMap(
      (name) => graph.getModule(findConfigFile(`${configDirectory}/${name}`) ?? '') ?? [],
    );
    this.globalElements = this.getRenderedElements(
      graph.findReachable(modules.flatMap(({ declarations }) => [...declarations.values()])),
    );
  }

  private getRenderedElements(declarations: Declaration[]): Set<unknown> {
    const references = declarations.flatMap((declaration) =>
      this.project.graph.getReferences(declaration),
    );
    const isProviding = ({ name }: t.JSXOpeningElement): boolean =>
      !('property' in name) || name.property.name === 'Provider';
    return new Set(
      references
        .filter(({ element }) => element && isProviding(element))
        .map(({ binding }) => getBindingKey(binding)),
    );
  }

  /** The contexts that `declarations` read and whose default value is missing or a placeholder. */
  private getRequiredContexts(declarations: Declaration[]): Declaration[] {
    const { graph } = this.project;
    const contexts = declarations.flatMap((declaration) =>
      graph.getReferences(declaration).flatMap(({ binding, call }) => {
        const readsContext =
          call?.arguments[0] &&
          isFromPackage(binding, /^react$/) &&
          /^use(Context)?$/.test(binding.name);
        return readsContext ? (graph.resolveNode(declaration.module, call.arguments[0]) ?? []) : [];
      }),
    );
    return [...new Set(contexts)].filter(isDeclaration).filter(({ module, value }) => {
      if (value.type !== 'CallExpression') return false;
      const [defaultValue] = value.arguments;
      return (
        !defaultValue ||
        /^(null|undefined|\{\s*\})$/.test(getSourceText(module, unwrapExpression(defaultValue)))
      );
    });
  }

  private findUsages(target: Declaration): Usage[] {
    const { graph, sourceFiles } = this.project;
    return sourceFiles
      .filter((file) => readText(file)?.includes(`<${target.name}`))
      .flatMap((file) => [...(graph.getModule(file)?.declarations.values() ?? [])])
      .flatMap((owner) =>
        graph
          .getReferences(owner)
          .flatMap(({ binding, element }) =>
            binding === target && element ? [{ owner, element }] : [],
          ),
      );
  }

  /** Prefers an exported component that provides `context` to its children, as the app uses it. */
  private findProvider(context: Declaration): { provider?: Declaration; usage?: Usage } {
    const usages = this.findUsages(context);
    const provider = usages
      .map(({ owner }) => owner)
      .find(
        (owner) =>
          findExportName(owner) &&
          /\bchildren\b|\{\.\.\.props\}/.test(getSourceText(owner.module, owner.value)),
      );
    return { provider, usage: (provider ? this.findUsages(provider) : usages).at(0) };
  }

  /** Returns the wrappers for a story of `component`, outermost first. */
  createWrappers(
    component: Declaration,
    copier: CodeCopier,
    reportOmission: ReportOmission,
  ): Wrapper[] {
    const { graph } = this.project;
    const handledContexts = new Set<Declaration>();
    const wrapComponent = (root: Declaration): Wrapper[] => {
      const reachable = graph.findReachable([root]);
      const rendered = this.getRenderedElements(reachable);
      const isProvided = (key: unknown): boolean =>
        this.globalElements.has(key) || rendered.has(key);
      const contextWrappers = this.getRequiredContexts(reachable).flatMap((context) => {
        if (isProvided(context) || handledContexts.has(context)) return [];
        handledContexts.add(context);
        const { provider, usage } = this.findProvider(context);
        if (!usage) {
          reportOmission(`a provider of ${context.name}, because the app renders none`);
          return [];
        }
        const { module, value } = usage.owner;
        const scope = {
          module,
          locals: isFunction(value) ? getLocalDeclarations(value) : undefined,
          guards: isFunction(value) ? findGuards(value, usage.element) : undefined,
        };
        return [
          ...(provider ? wrapComponent(provider) : []),
          copyWrapper(copier, usage.element, scope, reportOmission) ?? [],
        ].flat();
      });
      const bindings = reachable
        .flatMap((declaration) => graph.getReferences(declaration))
        .map(({ binding }) => binding);
      const libraryWrappers = LIBRARY_PROVIDERS.filter(
        ({ specifier, consumers, tag }) =>
          !isProvided(`${specifier} ${tag}`) &&
          bindings.some(
            (binding) =>
              !isDeclaration(binding) &&
              binding.packageSpecifier === specifier &&
              consumers.test(binding.name),
          ),
      ).map(({ specifier, tag, hook, attributes }) => ({
        tag: copier.addNamedImport(tag, specifier),
        attributes: hook ? [`{...${copier.addNamedImport(hook, specifier)}()}`] : attributes,
      }));
      return [...libraryWrappers, ...contextWrappers];
    };
    return wrapComponent(component);
  }
}
