import { getMockDescriptor, getMockPrinters, type MockPrinter } from '../../../fixtures';
import { isPlaceholder, type Placeholder } from '../../../values';
import { printAsSource, printKey, printPair } from '../values/print';

/** Prints a call of an export of `/fixtures`, and records the import. */
export type PrintCall = (factoryName: string, ...parts: string[]) => string;

const MAX_LINE_LENGTH = 60;

function createPrinter(call: PrintCall): MockPrinter {
  function printCall(callee: string, ...args: string[]): string {
    const [factoryName, member] = callee.split('.');
    if (!member) return call(factoryName, ...args);
    // For a call such as `fake.field(1)`, only `fake` is imported.
    return `${call(factoryName).slice(0, -'()'.length)}.${member}(${args.join(', ')})`;
  }

  function printPlaceholder({ source }: Placeholder, print: (fields: object) => string): string {
    if (typeof source === 'string') return printCall('overlay.beneath');
    const from = printAsSource(source.from);
    if (source.fields) return printCall('overlay.instance', from, print(source.fields));
    const args = source.count === undefined ? [from] : [from, String(source.count)];
    return printCall('overlay.beneath', ...args);
  }

  return {
    printCall,
    printChild: (child) => printMockValue(child, call),
    printData: (data) =>
      printAsSource(data, (part, print) =>
        isPlaceholder(part) ? printPlaceholder(part, print) : undefined,
      ),
    printMembers(members) {
      const fields = Object.entries(members).map(
        ([name, member]) => `${printKey(name)}: ${printMockValue(member, call)}`,
      );
      const line = fields.join(', ');
      if (line === '') return '{}';
      if (line.length <= MAX_LINE_LENGTH && !line.includes('\n')) return `{ ${line} }`;
      return `{\n${fields.map((field) => `  ${field.replaceAll('\n', '\n  ')},\n`).join('')}}`;
    },
  };
}

/** Prints a serializable mock value as code. Values appear only as escaped literals. */
export function printMockValue(mockValue: unknown, call: PrintCall): string {
  const descriptor = getMockDescriptor(mockValue);
  const print = getMockPrinters()[descriptor.kind];
  if (!print) throw new Error(`A ${descriptor.kind}() cannot be written as code.`);
  return print(descriptor as never, createPrinter(call));
}

/** Prints an entry of the array form. `target` is code. */
export function printEntry(target: string, mockValue: unknown, call: PrintCall): string {
  const descriptor = getMockDescriptor(mockValue);
  if (descriptor.kind !== 'each') return printPair(target, printMockValue(mockValue, call));
  const filter = printAsSource(descriptor.only?.filter);
  return call('each', target, filter, printMockValue(descriptor.mockValue, call));
}
