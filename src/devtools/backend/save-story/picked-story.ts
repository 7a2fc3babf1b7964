import { collectEntries, getMockDescriptor, type Entry } from '../../../fixtures';
import { readFixture } from '../../../stage';
import {
  CODE_MARKER,
  STORY_ENTRY,
  type CodeMarker,
  type CodeStyle,
  type PickedStory,
} from '../../protocol';
import { printMockValue } from '../sharing/print-mock-value';
import { printAsSource, printKey, printPair, printString } from '../values/print';
import { getRelativeSpecifier } from './imports';
import { findFreeName, isIdentifier } from './names';

const STYLE: CodeStyle = { quote: '"', semicolons: true, indent: '  ', extension: 'none' };

/** The story's own bindings and the globals that its literals use. */
const RESERVED_NAMES =
  'Picked ComponentProps createElement args fixtures Object Date Map Set Error URL Temporal'.split(
    ' ',
  );

function printList([open, close]: string, items: string[]): string {
  const lines = items.map((item) => `  ${item.replaceAll('\n', '\n  ')},\n`);
  return items.length > 0 ? `${open}\n${lines.join('')}${close}` : open + close;
}

/** Prints untrusted data: every string is escaped, and every identifier is checked. */
class PickedStoryPrinter {
  readonly localNames: string[] = [];
  readonly fixtureImports = new Set<string>();
  usesCreateElement = false;

  constructor({ references }: PickedStory) {
    for (const { localName } of references) {
      // A capital letter rules out keywords and the exports of `/fixtures`.
      const preferred =
        /^[A-Z]/.test(localName) && isIdentifier(localName) ? localName : 'Component';
      this.localNames.push(
        findFreeName(preferred, (name) => [...RESERVED_NAMES, ...this.localNames].includes(name)),
      );
    }
  }

  printEntryValue({ mockValue }: Entry): string {
    const descriptor = getMockDescriptor(mockValue);
    if (descriptor.kind === 'value') return this.printValue(descriptor.value);
    return printMockValue(mockValue, (name, ...args) => {
      this.fixtureImports.add(name);
      return `${name}(${args.join(', ')})`;
    });
  }

  printValue(value: unknown): string {
    return printAsSource(value, (part, print) =>
      CODE_MARKER in part ? this.#printMarker(part as CodeMarker, print) : undefined,
    );
  }

  #printMarker(marker: CodeMarker, print: (inner: object) => string): string {
    switch (marker[CODE_MARKER]) {
      case 'export':
        return this.#getLocalName(marker.reference);
      case 'instance':
        // Skips the constructor, whose arguments are unknown.
        return `Object.setPrototypeOf(${print(marker.fields)}, ${this.#getLocalName(marker.reference)}.prototype)`;
      case 'element':
        this.usesCreateElement = true;
        return `createElement(${this.printValue(marker.type)}, ${print(marker.props)})`;
      default:
        return '() => {}';
    }
  }

  #getLocalName(reference: unknown): string {
    const name = Number.isInteger(reference) ? this.localNames[reference as number] : undefined;
    if (name === undefined) throw new Error('The story refers to an import that it does not list.');
    return name;
  }
}

/**
 * Prints the story file for a picked component. `file` is beside the component's. `library` is the
 * name under which the project imports this package.
 */
export function printPickedStory(
  story: PickedStory,
  library = 'recoil-stage',
): { file: string; text: string } {
  const printer = new PickedStoryPrinter(story);
  const [component] = printer.localNames;
  const componentFile = story.references[0].file;
  const isTypeScript = /\.[cm]?tsx?$/.test(componentFile);
  const fileName = `${component}.picked.stories.${isTypeScript ? 'tsx' : 'jsx'}`;
  const file = componentFile.slice(0, componentFile.lastIndexOf('/') + 1) + fileName;

  const entries = collectEntries(readFixture(story.fixture).fixture);
  const storyEntry = entries.find(({ name }) => name === STORY_ENTRY);
  const page = getMockDescriptor(storyEntry?.mockValue);
  const { props, route } = Object(page.kind === 'value' && page.value) as Record<string, unknown>;
  if (typeof route !== 'string') throw new Error('The story has no route.');
  const args = printer.printValue(props);
  const fixtures = entries
    .filter((entry) => entry !== storyEntry)
    .map((entry) => printPair(printString(entry.name), printer.printEntryValue(entry)));

  const printImport = (names: (string | false)[], from: string): string[] =>
    names.some(Boolean)
      ? [`import { ${names.filter(Boolean).join(', ')} } from ${printString(from)};`]
      : [];
  const projectImports = story.references.flatMap((reference, index) => {
    const [{ exportName }, localName] = [reference, printer.localNames[index]];
    const from = getRelativeSpecifier(file, reference.file, STYLE);
    if (exportName === 'default') return `import ${localName} from ${printString(from)};`;
    return printImport(
      [exportName === localName ? localName : `${printKey(exportName)} as ${localName}`],
      from,
    );
  });

  const lines = [
    ...printImport(
      [printer.usesCreateElement && 'createElement', isTypeScript && 'type ComponentProps'],
      'react',
    ),
    ...printImport([...printer.fixtureImports].sort(), `${library}/fixtures`),
    ...projectImports,
    '',
    `export default { component: ${component} };`,
    '',
    // An assertion, because live props often differ from their types, as a string does from a `Date`.
    `const args = ${args}${isTypeScript ? ` as unknown as ComponentProps<typeof ${component}>` : ''};`,
    '',
    `const fixtures${isTypeScript ? ': [name: string, value: unknown][]' : ''} = ${printList('[]', fixtures)};`,
    '',
    // A record is merged with the project's, whose recording answers the requests that `fixtures` lacks.
    `export const Picked = ${printList('{}', ['args', `parameters: { route: ${printString(route)}, recoil: { fixtures: { picked: fixtures } } }`])};`,
  ];
  return { file, text: `${lines.join('\n')}\n` };
}
