import type ts from 'typescript';
import type { TypeSchema } from '../../../schema';
import { isInstalled } from '../../files';
import type { Program } from '../compiler/compiler';
import { getConstituentTypes } from '../nodes/node-types';
import { getPackageName } from '../project/packages';
import type { SchemaVisitor } from './context';

const TEMPORAL_CLASS =
  /^(?:Instant|Duration|ZonedDateTime|Plain(?:Date|Time|DateTime|YearMonth|MonthDay))$/;
const STANDARD_TEMPORAL_FILE = /\/lib\.\w+\.temporal\.d\.ts$/;

/** The value classes of each package, and the library to import if that has another name. */
const VALUE_CLASSES = new Map<string | undefined, [classNames: RegExp, library?: string]>([
  ['dayjs', [/^Dayjs$/]],
  ['@types/luxon', [/^(?:DateTime|Duration|Interval)$/, 'luxon']],
  ['moment', [/^(?:Moment|Duration)$/]],
  ['decimal.js', [/^Decimal$/]],
  ['bignumber.js', [/^BigNumber$/]],
  ['immutable', [/^(?:List|Stack|Record|(?:Ordered)?(?:Map|Set))$/]],
  ['@js-temporal/polyfill', [TEMPORAL_CLASS]],
  ['temporal-spec', [TEMPORAL_CLASS, 'temporal-polyfill']],
]);

function findLibraryName(program: Program, symbol: ts.Symbol): string | undefined {
  const file = program.getDeclarationFile(symbol) ?? '';
  if (STANDARD_TEMPORAL_FILE.test(file) && TEMPORAL_CLASS.test(symbol.name)) return 'Temporal';
  const packageName = isInstalled(file) ? getPackageName(file) : undefined;
  const [classNames, library = packageName] = VALUE_CLASSES.get(packageName) ?? [];
  return classNames?.test(symbol.name) ? library : undefined;
}

/** Reads a library's value class, such as `Dayjs`. Returns `undefined` for any other type. */
export function readLibrarySchema(type: ts.Type, visitor: SchemaVisitor): TypeSchema | undefined {
  const { program } = visitor.syntax;
  // Immutable's `RecordOf<T>` is the intersection `Record<T> & Readonly<T>`.
  for (const member of getConstituentTypes(program, type)) {
    const symbol = member.getSymbol();
    const library = symbol && findLibraryName(program, symbol);
    if (!library) continue;
    const typeArguments =
      library === 'immutable'
        ? program.checker
            .getTypeArguments(member as ts.TypeReference)
            .slice(0, symbol.name.endsWith('Map') ? 2 : 1)
            .map((argument) => visitor.readSchema(argument))
        : undefined;
    return { kind: 'instance', name: symbol.name, library, fields: [], typeArguments };
  }
  return undefined;
}
