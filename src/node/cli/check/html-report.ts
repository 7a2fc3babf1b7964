import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import type { FindingReport } from '../../../state-check';
import { CommandError, formatCount } from '../command';
import { formatVariantNames, type FindingGroup } from './findings';
import type { StorybookSource } from './storybook-source';
import { formatStateTotals, formatTotals, groupFailures, groupWarnings } from './summary';
import type { StoryEntry, StoryResult } from './types';

const GENERATOR_TAG = '<meta name="generator" content="recoil-stage check">';
const SCREENSHOT_DIRECTORY = 'recoil-stage-screenshots';

const STYLES = `
:root { color-scheme: light dark; font: 15px/1.5 system-ui, sans-serif }
body { margin: 24px }
h2 { margin: 32px 0 8px; font-size: 18px }
pre { margin: 0 0 12px; padding: 8px 12px; border-left: 4px solid #d33; background: #d331; white-space: pre-wrap }
ul { display: grid; grid-template-columns: repeat(auto-fill, minmax(300px, 1fr)); gap: 16px; padding: 0; list-style: none }
li, pre { overflow-wrap: anywhere }
img { display: block; width: 100%; aspect-ratio: 16 / 9; border: 1px solid #8886; border-radius: 4px }
small { display: block; opacity: 0.75 }
p { margin: 6px 0 }
input { font: inherit }`;

/** Browsers load no module script from a file, so a static Storybook cannot be opened as one. */
const STORYBOOK_URL_FIELD = `<p hidden id="storybook-url"><label>Links open the Storybook that runs at
<input type="url" value="http://localhost:6006/" size="30"></label></p>
<script type="module">
const paragraph = document.getElementById('storybook-url');
const input = paragraph.querySelector('input');
function updateLinks() {
  for (const link of document.querySelectorAll('a[href*="?path="]')) link.href = URL.parse(link.search, input.value) ?? link.href;
}
if (location.protocol === 'file:') {
  paragraph.hidden = false;
  input.addEventListener('input', updateLinks);
  updateLinks();
}
</script>`;

const escapeHtml = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

const renderDetails = (summary: string, children: string[]): string =>
  `<details><summary>${escapeHtml(summary)}</summary>${children.join('')}</details>`;

/** Throws before the stories run if the report would replace a file of the user's. */
export function prepareReportDirectory(directory: string): void {
  const page = join(directory, 'index.html');
  if (existsSync(page) && !readFileSync(page, 'utf8').includes(GENERATOR_TAG)) {
    throw new CommandError(`${page} is not a report. Pass another directory to --report.`);
  }
  try {
    mkdirSync(directory, { recursive: true });
  } catch (error) {
    throw new CommandError(`Cannot create the --report directory: ${(error as Error).message}`);
  }
}

/** Writes `index.html` and the screenshots into `directory`, and returns the page's path. */
export function writeHtmlReport(
  directory: string,
  results: StoryResult[],
  findings: FindingGroup[],
  source: StorybookSource,
): string {
  rmSync(join(directory, SCREENSHOT_DIRECTORY), { recursive: true, force: true });
  mkdirSync(join(directory, SCREENSHOT_DIRECTORY));
  const storybookUrl = source.directory
    ? `${relative(directory, source.directory).split(/[\\/]/).map(encodeURIComponent).join('/')}/index.html`
    : source.baseUrl.href;
  let screenshotCount = 0;

  function renderScreenshot(screenshot: Buffer | undefined, name: string): string {
    if (!screenshot) return '';
    const fileName = `${++screenshotCount}-${name.replace(/[^\w-]+/g, '_').slice(0, 150)}.png`;
    writeFileSync(join(directory, SCREENSHOT_DIRECTORY, fileName), screenshot);
    const url = `${SCREENSHOT_DIRECTORY}/${fileName}`;
    return `<a href="${url}"><img src="${url}" loading="lazy" alt="Screenshot of ${escapeHtml(name)}"></a>`;
  }

  function renderLink(story: StoryEntry, finding?: FindingReport): string {
    const variantId = finding && encodeURIComponent(finding.variants[0].id);
    const query = variantId ? `&globals=recoilVariant:${variantId}` : '';
    const url = `${storybookUrl}?path=/story/${encodeURIComponent(story.id)}${query}`;
    const notes = [story.componentPath ?? story.importPath, finding && formatVariantNames(finding)];
    return (
      `<p><a href="${escapeHtml(url)}">${escapeHtml(`${story.title}: ${story.name}`)}</a>` +
      `${notes.map((note) => (note ? `<small>${escapeHtml(note)}</small>` : '')).join('')}</p>`
    );
  }

  const renderStory = ({ story, screenshot }: StoryResult): string =>
    `<li>${renderScreenshot(screenshot, story.id)}${renderLink(story)}</li>`;

  function renderFinding({ finding, occurrences, screenshot }: FindingGroup): string {
    const [firstLink, ...links] = occurrences.map((one) => renderLink(one.story, one.finding));
    const moreStories = formatCount(links.length, 'more story', 'more stories');
    return (
      `<li>${renderScreenshot(screenshot, occurrences[0].story.id)}` +
      `<p><strong>${finding.verdict}</strong> ${escapeHtml(finding.description)}</p>${firstLink}` +
      `${links.length > 0 ? renderDetails(moreStories, links) : ''}</li>`
    );
  }

  function renderFindings(heading: string, isFailure: boolean): string {
    const cards = findings
      .filter(({ finding }) => finding.isFailure === isFailure)
      .map(renderFinding);
    return cards.length > 0
      ? `<h2>${heading}: ${cards.length}</h2><ul>${cards.join('\n')}</ul>`
      : '';
  }

  const renderWarning = (warning: string, group: StoryResult[]): string =>
    renderDetails(
      `${formatCount(group.length, 'story', 'stories')}: ${warning}`,
      group.map(({ story }) => renderLink(story)),
    );

  function renderSection(status: string, group: StoryResult[], error?: string): string {
    if (group.length === 0) return '';
    const details = error ? `<pre>${escapeHtml(error)}</pre>` : '';
    return `<h2>${group.length} ${status}</h2>${details}<ul>${group.map(renderStory).join('\n')}</ul>`;
  }

  const warnings = groupWarnings(results);
  const sections = [
    ...groupFailures(results).map((group) =>
      renderSection(group.status, group.results, group.error),
    ),
    renderFindings('Failed states', true),
    renderFindings('Other findings', false),
    warnings.length > 0 ? '<h2>Incomplete state checks</h2>' : '',
    ...warnings.map(([warning, group]) => renderWarning(warning, group)),
    ...['empty', 'rendered'].map((status) =>
      renderSection(
        status,
        results.filter((result) => result.status === status),
      ),
    ),
  ];
  const page = join(directory, 'index.html');
  writeFileSync(
    page,
    `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
${GENERATOR_TAG}
<title>Story check</title>
<style>${STYLES}</style>
<main>
<h1>${[formatTotals(results), formatStateTotals(results) ?? []].flat().join('<br>')}</h1>
${source.directory ? STORYBOOK_URL_FIELD : ''}
${sections.join('\n')}
</main>
</html>
`,
  );
  return page;
}
