export interface StoryIndex {
  entries: Record<string, { importPath?: string; title?: string }>;
}

/** One story, as an indexer describes it. */
export interface IndexInput {
  exportName: string;
  __id?: string;
}

/** An element of Storybook's `experimental_indexers`. */
export interface Indexer {
  test: RegExp;
  createIndex(file: string, options: { makeTitle(title?: string): string }): Promise<IndexInput[]>;
}

/** The subset of Storybook's preset options that this addon uses. */
export interface PresetOptions {
  configDir: string;
  presets: { apply(name: string, initial?: unknown): Promise<unknown> };
  port?: number;
  host?: string;
  https?: boolean;
}

/** Returns the dev server's current story index. */
export async function readStoryIndex(options: PresetOptions): Promise<StoryIndex> {
  const generator = (await options.presets.apply('storyIndexGenerator')) as
    { getIndex?: () => Promise<StoryIndex> } | undefined;
  if (generator?.getIndex) return generator.getIndex();

  // Older Storybook versions expose the index over HTTP only.
  const response = await fetch(`${getServerOrigin(options)}/index.json`, {
    signal: AbortSignal.timeout(10_000),
  });
  if (!response.ok) throw new Error(`Storybook could not list its stories (${response.status}).`);
  return (await response.json()) as StoryIndex;
}

function getServerOrigin({ https, host = 'localhost', port }: PresetOptions): string {
  const reachableHost = host === '0.0.0.0' || host === '::' ? 'localhost' : host;
  const name = reachableHost.includes(':') ? `[${reachableHost}]` : reachableHost;
  return `${https ? 'https' : 'http'}://${name}:${port}`;
}

export async function loadIndexers({ presets }: PresetOptions): Promise<Indexer[]> {
  return ((await presets.apply('experimental_indexers', [])) as Indexer[] | undefined) ?? [];
}
