import { useEffect, useState } from 'react';
import { request } from 'recoil-stage/fixtures';
import { checkStates } from 'recoil-stage/testing';
import { expect, it } from 'vitest';
import { Boundary } from './shop';
import { getVerdicts } from './support';

const fixtures = [[request('GET /api/books'), { titles: ['Emma'] }]];

function useBooks() {
  const [result, setResult] = useState();
  useEffect(() => {
    void fetch('/api/books').then(async (reply) =>
      setResult({ isOk: reply.ok, body: await reply.json() }),
    );
  }, []);
  return result;
}

const Page = ({ renderResult }) => {
  const result = useBooks();
  return <p>{result ? renderResult(result) : 'Loading'}</p>;
};

function throwUnlessOk({ isOk, body }) {
  if (!isOk) throw new Error(body.message);
  return body.titles.join();
}

it.each([
  ['shows a message', 'handled', ({ isOk, body }) => (isOk ? body.titles.join() : 'No connection')],
  ['throws its own error to a boundary', 'handled', throwUnlessOk],
  ['ignores the status', 'crashed', ({ body }) => body.titles.join()],
  ['prints a missing field', 'malformed', ({ body }) => `Books: ${body.titles}`],
  ['keeps its spinner', 'swallowed', ({ body }) => body.titles?.join() ?? 'Loading'],
])('a page that %s after a failed request is %s', async (_, verdict, renderResult) => {
  const ui = <Boundary children={<Page renderResult={renderResult} />} />;
  expect(getVerdicts(await checkStates(ui, fixtures))).toEqual({
    'GET /api/books loading': 'handled',
    'GET /api/books failed': verdict,
  });
});

function Status({ url, failedText }) {
  const [text, setText] = useState('Status');
  useEffect(() => {
    const showFailure = () => setText(failedText);
    fetch(url).then(({ ok }) => ok || showFailure(), showFailure);
  }, [url, failedText]);
  return <p>{text}</p>;
}

it.each([
  ['Offline', []],
  ['Status', ['unchanged']],
])('with a blocked request whose failure shows "%s", finds %j', async (failedText, expected) => {
  const results = await checkStates(<Status url="/api/status" failedText={failedText} />);
  expect(getVerdicts(results)['GET /api/status failed']).toBe('unchanged');
  expect(results.findings.map(({ verdict }) => verdict)).toEqual(expected);
});

it('omits a token in the query from the names of the variants', async () => {
  const url = `/api/chat?page=1&token=${'x'.repeat(200)}`;
  expect(getVerdicts(await checkStates(<Status url={url} failedText="Offline" />))).toEqual({
    'GET /api/chat?page=1&token=* loading': 'handled',
    'GET /api/chat?page=1&token=* failed': 'unchanged',
  });
});

it('names the function that threw outside a render', async () => {
  const countTitles = (body) => body.titles.length;
  function Loader() {
    useEffect(() => void fetch('/api/books').then((reply) => reply.json().then(countTitles)), []);
    return <p>Books</p>;
  }
  const { findings } = await checkStates(<Loader />, fixtures);
  expect(findings[0].description).toMatch(/^Outside a render, countTitles\(\) threw TypeError/);
});
