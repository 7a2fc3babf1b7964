/** Prints a schema in a TypeScript-like notation. A nested named schema prints as its name. */
export function printSchema(shape, table, isInner = false) {
  if (shape.kind === 'ref') return printSchema(table[shape.id], table, isInner);
  const printChild = (part) => printSchema(part, table, true);
  const printField = ({ name, optional, shape }) =>
    `${name}${optional ? '?' : ''}: ${printChild(shape)}`;
  const printMembers = (fields) =>
    [...fields.map(printField), ...(shape.rest ? [`...${printChild(shape.rest)}`] : [])].join(', ');
  if (isInner && shape.name) return shape.name;
  switch (shape.kind) {
    case 'literal':
      return (shape.label ? `${shape.label}=` : '') + JSON.stringify(shape.value);
    case 'string':
      if (shape.suggestions) return `string(${shape.suggestions})`;
      return shape.template?.map((x) => (x.kind ? `<${printChild(x)}>` : x)).join('') ?? 'string';
    case 'array':
    case 'set':
      return `${shape.kind}<${printChild(shape.item)}>`;
    case 'record':
    case 'map':
      return `${shape.kind}<${printChild(shape.key)}, ${printChild(shape.value)}>`;
    case 'promise':
      return `promise<${printChild(shape.value)}>`;
    case 'tuple':
      return `[${printMembers(shape.items)}]`;
    case 'object':
      return `{ ${printMembers(shape.fields)} }`;
    case 'instance':
      return `class { ${printMembers(shape.fields)} }`;
    case 'union':
      return shape.options.map(printChild).join(' | ');
    case 'function':
      return `${shape.async ? 'async ' : ''}(${printMembers(shape.parameters)}) => ${printChild(shape.result)}`;
    case 'unknown':
      return `?${shape.reason}`;
    default:
      return shape.kind;
  }
}
