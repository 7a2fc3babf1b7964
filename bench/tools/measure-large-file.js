import assert from 'node:assert/strict';
import { atom } from 'recoil-stage';
import { createStage, parseFixture } from 'recoil-stage/fixtures';
import { measureCpuMs, reportResult } from './cpu-time.js';

const ITEM = '[1,2],';
const itemCount = Math.floor(19e6 / ITEM.length);
const text = `{"version":1,"state":{"list":{"value":[${ITEM.repeat(itemCount).slice(0, -1)}]}}}`;
const listState = atom({ key: 'list', default: [] });

const baselineMs = await measureCpuMs(() => void JSON.parse(text));
const ms = await measureCpuMs(() => {
  assert.equal(createStage(parseFixture(text)).get(listState).length, itemCount);
});
reportResult({
  title: 'a stage from 19 MB of small arrays, in a 512 MB heap',
  baselineTitle: '`JSON.parse`',
  ms,
  baselineMs,
  ratio: ms / baselineMs,
});
