// A result has, for each library, a list of measurements: one for each round.
import { libraries } from './libraries.js';
import { median } from './median.js';

const formatNumber = (number, digitCount = 3) =>
  number.toLocaleString('en', { maximumSignificantDigits: digitCount });

const formatDuration = (ms) =>
  ms < 1 ? `${formatNumber(ms * 1000)} µs` : `${formatNumber(ms)} ms`;

const formatRatio = (ratio) => `${formatNumber(ratio, ratio < 1 ? 2 : 3)}×`;

function formatBytes(byteCount) {
  const size = Math.abs(byteCount);
  if (size >= 1e6) return `${formatNumber(byteCount / 1e6)} MB`;
  return size >= 1e4 ? `${formatNumber(byteCount / 1e3)} kB` : `${formatNumber(byteCount)} B`;
}

const formatMedian = (numbers, format) =>
  numbers.every(Number.isFinite) ? format(median(numbers)) : 'failed';

/** Ratios are taken within a round, whose runs are close in time. */
function formatMedianRatio(numerators, denominators, field) {
  const ratios = numerators.map(
    (numerator, round) => numerator[field] / denominators[round][field],
  );
  return formatMedian(ratios, formatRatio);
}

/** Prints a Markdown table. A column is a heading and a function from a result to a cell's text. */
function printTable(title, results, columns) {
  if (results.length === 0) return;
  const headings = [title, ...columns.map(([heading]) => heading)];
  const rows = results.map((result) => [
    result.workload.title,
    ...columns.map(([, formatCell]) => formatCell(result)),
  ]);
  const widths = headings.map((heading, column) =>
    Math.max(heading.length, ...rows.map((row) => row[column].length)),
  );
  const formatRow = (row) =>
    `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  const separator = widths.map((width) => '-'.repeat(width));
  console.log(`\n${[headings, separator, ...rows].map(formatRow).join('\n')}`);
}

const getLibraryNames = (results) => Object.keys(results[0]?.measurements ?? {});

const createValueColumns = (names, field, format) =>
  names.map((name) => [
    libraries[name].title,
    ({ measurements }) =>
      formatMedian(
        measurements[name].map((measurement) => measurement[field]),
        format,
      ),
  ]);

const createRatioColumns = (names, field, prefix) =>
  names.map((name) => [
    `${prefix} ${libraries[name].title}`,
    ({ measurements }) => formatMedianRatio(measurements[name], measurements.stage, field),
  ]);

/** Prints the warm time of recoil-stage, and its ratios to the other libraries, warm and cold. */
export function printTimes(title, results) {
  const names = getLibraryNames(results);
  const hasStage = names.includes('stage');
  const others = hasStage ? names.filter((name) => name !== 'stage') : [];
  printTable(title, results, [
    ...createValueColumns(hasStage ? ['stage'] : names, 'warm', formatDuration),
    ...createRatioColumns(others, 'warm', 'vs.'),
    ...createRatioColumns(
      others.filter((name) => name !== 'floor'),
      'first',
      'Cold, vs.',
    ),
  ]);
}

export const printRenders = (results) =>
  printTable(
    'Renders per operation',
    results,
    createValueColumns(getLibraryNames(results), 'renders', formatNumber),
  );

export const printHeap = (results) =>
  printTable('Heap', results, createValueColumns(getLibraryNames(results), 'bytes', formatBytes));

export function printScaling(results) {
  const createGrowthColumn = (name) => [
    libraries[name].title,
    ({ small, large }) =>
      name in small ? formatMedianRatio(large[name], small[name], 'warm') : '',
  ];
  printTable('Growth at ten times the size', results, [
    ['Work', ({ workload }) => formatRatio(workload.work)],
    ...Object.keys(results[0]?.small ?? {}).map(createGrowthColumn),
  ]);
}
