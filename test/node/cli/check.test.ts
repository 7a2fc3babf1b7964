import { expect, it } from 'vitest';
import { groupFindings } from '../../../src/node/cli/check/findings';
import { groupFailures } from '../../../src/node/cli/check/summary';
import { openProject } from '../projects';
import { runCli } from './support';

// test/browser/check-command.spec.ts runs the command on a real Storybook.

const createBuild = (entries) => ({
  'build/iframe.html': '',
  'build/index.json': { v: 5, entries },
});
const BUILD = createBuild({ a: { id: 'a--one', type: 'story' } });

it.each([
  ['', {}, 'No command was given. The commands are init, stories, check, types.'],
  ['chek', {}, 'There is no command "chek".'],
  ['check', {}, 'Pass one URL or directory of a Storybook.'],
  ['check build --timeout 5s', BUILD, '--timeout must be a positive integer, not "5s".'],
  ['check build', {}, 'is not a static Storybook: it has no iframe.html.'],
  ['check build', { 'build/iframe.html': '' }, 'Cannot read index.json'],
  ['check build', createBuild({ a: { id: 'a--docs', type: 'docs' } }), 'build has no story.'],
  ['check build --filter two', BUILD, 'build has no story that matches --filter.'],
  ['check build --report .', { ...BUILD, 'index.html': 'The app' }, 'index.html is not a report.'],
])('exits with 2 for "%s" (%#)', async (commandLine, files, message) => {
  expect(await runCli(openProject(null, files), commandLine)).toEqual({
    code: 2,
    out: '',
    errors: expect.stringContaining(message),
  });
});

it('groups errors that differ only in ids, and keeps React error codes apart', () => {
  const errors = [
    'Minified React error #310',
    'No user 4f2a-91',
    'Minified React error #130',
    'No user u77',
  ];
  const groups = groupFailures(errors.map((error) => ({ status: 'crashed', error })));
  expect(groups.map(({ error, results }) => [error, results.length])).toEqual([
    ['No user 4f2a-91', 2],
    ['Minified React error #310', 1],
    ['Minified React error #130', 1],
  ]);
});

it('groups the findings of several stories by cause, with failures first', () => {
  const createResult = (id, variantName, finding) => ({
    story: { id },
    states: { findings: [{ isFailure: false, ...finding, variants: [{ name: variantName }] }] },
  });
  const swallowed = { verdict: 'swallowed', description: 'The page shows nothing.' };
  const crashed = {
    verdict: 'crashed',
    description: '<Row> threw',
    component: 'Row',
    isFailure: true,
  };
  const groups = groupFindings([
    createResult('a', 'user(1) failed', swallowed),
    createResult('b', 'orders failed', swallowed),
    createResult('c', 'user failed', swallowed),
    createResult('d', 'orders empty', crashed),
    createResult('e', 'users empty', crashed),
  ]);
  expect(groups.map(({ occurrences }) => occurrences.map(({ story }) => story.id))).toEqual([
    ['d', 'e'],
    ['a', 'c'],
    ['b'],
  ]);
});
