/**
 * The text of each leaf of a member's parameter, by path. A primitive parameter has the path ''.
 */
type Leaves = Map<string, string>;

const MAX_PATH_COUNT = 3;
/** Once a family has this many members, the paths in its labels no longer change. */
const MAX_SAMPLE_COUNT = 1000;
const MAX_VALUE_LENGTH = 28;
/** Primitive parameters up to this length get no label. */
const MAX_UNLABELED_LENGTH = 40;
/** Patterns of identifying field names, in order of preference. */
const IDENTIFYING_FIELDS = [
  /^(id|key)$/i,
  /^(name|title|label|slug)$/i,
  /^(kind|type)$|[a-z_]I[dD]$/,
];

const TOKEN = /"[^"\\]*(?:\\[^][^"\\]*)*"|[[\]{},:]|[^"[\]{},:]+/g;

/**
 * Tokenizes leniently: a serialized parameter resembles JSON but allows NaN, line breaks and holes.
 */
function parseLeaves(parameter: string): Leaves {
  const leaves: Leaves = new Map();
  const path: (string | number)[] = [];
  const tokens = parameter.match(TOKEN) ?? [];
  for (const [index, token] of tokens.entries()) {
    const last = path.at(-1);
    if (token === '{' || token === '[') path.push(token === '[' ? 0 : '');
    else if (token === '}' || token === ']') path.pop();
    else if (token === ',' && typeof last === 'number') path[path.length - 1] = last + 1;
    else if (tokens[index + 1] === ':') path[path.length - 1] = token.slice(1, -1);
    else if (token !== ',' && token !== ':') leaves.set(path.join('.'), token);
  }
  return leaves;
}

/** Ranks a path. Lower is more informative. */
function getPathRank(path: string): number {
  const steps = path.split('.');
  const rank = IDENTIFYING_FIELDS.findIndex((pattern) => pattern.test(steps[steps.length - 1]));
  const isPrivate = steps.some((step) => /^[_$]/.test(step));
  return (rank < 0 ? IDENTIFYING_FIELDS.length : rank) + steps.length * 2 + (isPrivate ? 10 : 0);
}

/** Greedily selects the paths whose values distinguish the most members. */
function choosePaths(members: Leaves[]): string[] {
  const all = new Set(members.flatMap((leaves) => [...leaves.keys()]));
  const candidates = [...all].sort((a, b) => getPathRank(a) - getPathRank(b));
  const chosen: string[] = [];
  const countDistinct = (paths: string[]): number =>
    new Set(members.map((leaves) => paths.map((path) => leaves.get(path)).join('\0'))).size;

  let distinctCount = 1;
  while (chosen.length < MAX_PATH_COUNT && distinctCount < members.length) {
    let best: string | undefined;
    for (const path of candidates) {
      const count = countDistinct([...chosen, path]);
      if (count > distinctCount) [best, distinctCount] = [path, count];
      if (distinctCount === members.length) break;
    }
    if (best === undefined) break;
    chosen.push(best);
  }
  return chosen.length > 0 ? chosen : candidates.slice(0, 2);
}

function getCommonPrefixLength(texts: string[]): number {
  const [first] = texts;
  let length = 0;
  if (texts.every((text) => text === first)) return 0;
  while (texts.every((text) => text[length] === first[length])) length++;
  return length;
}

/**
 * Creates a printer for the leaf at `path`. Long values, such as URLs, are trimmed to where they
 * differ.
 */
function createLeafPrinter(path: string, members: Leaves[]): (leaves: Leaves) => string[] {
  const from = Math.max(
    0,
    getCommonPrefixLength(members.flatMap((leaves) => leaves.get(path) ?? [])) - 6,
  );
  const steps = path.split('.');
  const field = steps.slice(/^\d+$/.test(steps[steps.length - 1]) ? -2 : -1).join('.');
  const prefix = /^[\d.]*$/.test(field) ? '' : `${field.slice(0, MAX_VALUE_LENGTH)}: `;
  return (leaves) => {
    const text = leaves.get(path);
    if (text === undefined) return [];
    if (text.length <= MAX_VALUE_LENGTH) return [prefix + text];
    const end = from + MAX_VALUE_LENGTH;
    return [
      `${prefix}${from > 0 ? '…' : ''}${text.slice(from, end)}${end < text.length ? '…' : ''}`,
    ];
  };
}

interface FamilyLabels {
  /** The parameter leaves of the members from which the printers derive, by name. */
  readonly samples: Map<string, Leaves>;
  printers: ((leaves: Leaves) => string[])[];
  /** The number of members with each label text. */
  readonly useCounts: Map<string, number>;
}

/** Computes short labels for family members with object, array or long parameters. */
export class MemberLabels {
  readonly #families = new Map<string, FamilyLabels>();
  readonly #labels = new Map<string, string>();

  getLabel(name: string): string | undefined {
    return this.#labels.get(name);
  }

  /** Labels new members. They may change the labels of others, whose names are returned. */
  addMembers(family: string, names: readonly string[]): string[] {
    const added = names.flatMap((name) => {
      const parameter = name.slice(family.length + 1, -1);
      const needsLabel = parameter.length > MAX_UNLABELED_LENGTH || parameter.includes('{');
      return needsLabel && !this.#labels.has(name) ? [[name, parseLeaves(parameter)] as const] : [];
    });
    if (added.length === 0) return [];
    const labels: FamilyLabels = this.#families.get(family) ?? {
      samples: new Map(),
      printers: [],
      useCounts: new Map(),
    };
    this.#families.set(family, labels);

    const { samples, useCounts } = labels;
    const members = new Map(samples.size < MAX_SAMPLE_COUNT ? [...samples, ...added] : added);
    if (samples.size < MAX_SAMPLE_COUNT) {
      for (const [name, leaves] of added) samples.set(name, leaves);
      const all = [...samples.values()];
      labels.printers = choosePaths(all).map((path) => createLeafPrinter(path, all));
      useCounts.clear();
    }
    const changed: string[] = [];
    for (const [name, leaves] of members) {
      const text = `${family}(${labels.printers.flatMap((print) => print(leaves)).join(', ') || '…'})`;
      const count = (useCounts.get(text) ?? 0) + 1;
      useCounts.set(text, count);
      const label = count > 1 ? `${text} #${count}` : text;
      if (label !== (this.#labels.get(name) ?? label)) changed.push(name);
      this.#labels.set(name, label);
    }
    return changed;
  }
}
