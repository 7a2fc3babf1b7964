import type * as t from '@babel/types';
import type { CodeCopier, Scope } from './code-copier';
import { getSourceText } from './source-module';
import { getName, unwrapExpression } from '../../syntax';

/** A JSX element of a generated file, which wraps the story. */
export interface Wrapper {
  tag: string;
  attributes?: string[];
  /** Elements that are rendered before the story, such as `<CssBaseline />`. */
  siblings?: string[];
}

/** Receives what a generated file leaves out, for the user to review. */
export type ReportOmission = (description: string) => void;

export function formatLocation({ module }: Scope, node: t.Node): string {
  return `${module.file.split('/').slice(-2).join('/')}:${node.loc!.start.line}`;
}

/** Returns the expression of a JSX attribute. */
export function findAttribute(
  { attributes }: t.JSXOpeningElement,
  name: string,
): t.Node | undefined {
  const attribute = attributes.find((found) => 'name' in found && found.name.name === name);
  return attribute && 'value' in attribute && attribute.value
    ? unwrapExpression(attribute.value)
    : undefined;
}

/**
 * Copies an element of the app without its children. Returns `undefined` if the tag or a context's
 * `value` cannot be copied. `replacements` maps the names of attributes to their new code.
 */
export function copyWrapper(
  copier: CodeCopier,
  element: t.JSXOpeningElement,
  scope: Scope,
  reportOmission: ReportOmission,
  replacements: Record<string, string> = {},
): Wrapper | undefined {
  const name = getSourceText(scope.module, element.name);
  const location = formatLocation(scope, element);
  const attributes: string[] = [];
  let hasValue = true;
  for (const attribute of element.attributes) {
    const attributeName =
      'name' in attribute ? getName(attribute.name) : getSourceText(scope.module, attribute);
    if (attributeName === 'key' || Object.hasOwn(replacements, attributeName)) continue;
    const code = copier.copy(attribute, scope);
    if (code) attributes.push(code);
    else if (attribute.type === 'JSXSpreadAttribute' && element.attributes.length === 1)
      hasValue = false;
    else if (attributeName === 'value' && /(Provider|Context)$/.test(name)) hasValue = false;
    else {
      // These providers throw without a locale.
      if (attributeName === 'locale' && name.includes('Intl')) attributes.push('locale="en"');
      reportOmission(
        `the prop ${attributeName} of <${name}> (${location}), which cannot be imported`,
      );
    }
  }
  // A provider with no `value` would hide the context's default value.
  const tag = hasValue && copier.copy(element.name, scope);
  if (tag) {
    const replaced = Object.entries(replacements).map(([key, code]) => `${key}={${code}}`);
    return { tag, attributes: [...replaced, ...attributes] };
  }
  reportOmission(
    `<${name}> (${location}), ${hasValue ? 'which' : 'whose value'} cannot be imported`,
  );
  return undefined;
}

/** Prints `content` inside `wrappers`, outermost first. */
export function printWrappers(wrappers: Wrapper[], content: string, indent: string): string {
  if (wrappers.length === 0) return indent + content;
  const [{ tag, attributes = [], siblings = [] }, ...innerWrappers] = wrappers;
  return [
    `${indent}<${[tag, ...attributes].join(' ')}>`,
    ...siblings.map((sibling) => `${indent}  ${sibling}`),
    printWrappers(innerWrappers, content, `${indent}  `),
    `${indent}</${tag}>`,
  ].join('\n');
}

export const printOmissions = (omissions: string[]): string[] =>
  omissions.map((omission) => `// Omitted: ${omission.replace(/\s+/g, ' ')}.`);
