import type ts from 'typescript';
import type { TypeSchema } from '../../../schema';
import { isInstalled } from '../../files';
import type { Program } from '../compiler/compiler';
import type { Syntax } from '../compiler/syntax';
import { getNodeTypeArguments } from '../nodes/node-types';
import type { SchemaVisitor } from '../schemas/context';
import { isPackageOption, readField } from '../schemas/fields';
import { sortBySourceOrder } from '../schemas/unions';

export interface Props {
  /** Absent for a component without parameters. */
  type?: ts.Type;
  /** The keys of a class's `defaultProps`, which a caller may omit. */
  defaultNames: string[];
}

function getPropertyType({ checker }: Program, type: ts.Type, name: string): ts.Type | undefined {
  const property = checker.getPropertyOfType(type, name);
  return property && checker.getTypeOfSymbol(property);
}

function findClassProps(program: Program, type: ts.Type): Props | undefined {
  const { checker } = program;
  const instance = type.getConstructSignatures()[0]?.getReturnType();
  const props = instance && getPropertyType(program, instance, 'props');
  if (!props || !checker.getPropertyOfType(instance, 'render')) return undefined;
  const defaults = getPropertyType(program, type, 'defaultProps');
  const defaultNames = (defaults ? checker.getPropertiesOfType(defaults) : [])
    .filter(({ flags }) => !(flags & program.enums.SymbolFlags.Optional))
    .map(({ name }) => name);
  return { type: props, defaultNames };
}

function getValueType(syntax: Syntax, node: ts.Node): ts.Type {
  const { checker } = syntax.program;
  const type = checker.getTypeAtLocation(node);
  // The type at a class declaration is that of its instances.
  const symbol = syntax.is(node, 'ClassDeclaration') && type.getSymbol();
  return symbol ? checker.getTypeOfSymbol(symbol) : type;
}

/** Returns the props of the component at `node`, or `undefined` if it is not a component. */
export function findProps(syntax: Syntax, node: ts.Node): Props | undefined {
  const { program } = syntax;
  const { TypeFlags } = program.enums;
  const type = getValueType(syntax, node);
  // `ComponentType<P>`, which a higher-order component returns, is a union.
  const options = type.flags & TypeFlags.Union ? program.getMemberTypes(type) : [type];
  const signature = options.flatMap((option) => option.getCallSignatures()).at(-1);
  if (!signature) return findClassProps(program, type);
  // Checking the return type would type-check the component's body, so it is done only for a
  // function from a package, which may be a Recoil family.
  const symbol = type.getSymbol();
  const isFromPackage = symbol && isInstalled(program.getDeclarationFile(symbol) ?? '');
  if (isFromPackage && getNodeTypeArguments(program, type)) return undefined;
  const [parameter] = signature.getParameters();
  return { type: parameter && program.checker.getTypeOfSymbol(parameter), defaultNames: [] };
}

function readPropsObject(
  type: ts.Type,
  defaultNames: string[],
  visitor: SchemaVisitor,
): TypeSchema {
  const { program } = visitor.syntax;
  // A component that extends an HTML element inherits hundreds of optional props.
  const properties = program.checker
    .getPropertiesOfType(type)
    .filter((symbol) => !isPackageOption(program, symbol));
  program.prefetchTypes?.(properties);
  const fields = properties
    .flatMap((symbol) => readField(symbol, visitor))
    .map((field) => (defaultNames.includes(field.name) ? { ...field, optional: true } : field));
  return { kind: 'object', fields };
}

/** Returns an object schema, or a union of object schemas. */
export function readPropsSchema({ type, defaultNames }: Props, visitor: SchemaVisitor): TypeSchema {
  const { program } = visitor.syntax;
  const { TypeFlags } = program.enums;
  const isParameter = type && type.flags & TypeFlags.TypeParameter;
  const props = isParameter ? program.checker.getBaseConstraintOfType(type) : type;
  const members = props && props.flags & TypeFlags.Union ? program.getMemberTypes(props) : [props];
  const objects = members.filter(
    (member): member is ts.Type => !!member && !!(member.flags & TypeFlags.StructuredType),
  );
  const options = sortBySourceOrder(objects, visitor).map((object) =>
    readPropsObject(object, defaultNames, visitor),
  );
  return options.length > 1
    ? { kind: 'union', options }
    : (options[0] ?? { kind: 'object', fields: [] });
}
