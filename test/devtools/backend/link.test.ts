import * as fc from 'fast-check';
import { deflateSync, strToU8 } from 'fflate';
import { atom } from 'recoil-stage';
import { describe, expect, it, vi } from 'vitest';
import { CommandError } from '../../../src/devtools/backend/command-error';
import { decodeLink, encodeLink } from '../../../src/devtools/backend/sharing/link';
import { getMockDescriptor } from '../../../src/fixtures';
import { mountStory, createAtom, watchStory } from './panel';
import { richValue } from './rich-value';
import { VERSION_1_LINK } from './version-1-link';
import { VERSION_2_LINK } from './version-2-link';
import { VERSION_3_LINK } from './version-3-link';

const createLink = (value) => encodeLink('story', [['node', atom.value(value)]]);
const getDescriptors = (edits) =>
  Object.fromEntries(edits.map(([name, it]) => [name, getMockDescriptor(it)]));
const incompressibleText = (await fc.sample(fc.nat(35), { seed: 1, numRuns: 20_000 })).join('');
const openWith = (link) => history.replaceState(null, '', `?recoil=${link}`);

/** A link as the documentation describes it, made without the encoder. */
function buildRawLink(file) {
  const signed = `story.${Buffer.from(deflateSync(strToU8(file))).toString('base64url')}`;
  const updateHash = (hash, letter) => Math.imul(hash ^ letter.charCodeAt(0), 0x01000193);
  const sum = ([...signed].reduce(updateHash, 0x811c9dc5) >>> 0).toString(36);
  return `1.${signed.replace('.', `.${sum}.`)}`;
}

describe('a link', () => {
  it('gives back any supported value, in letters that need no escaping', async () => {
    await fc.assert(
      fc.property(richValue, (value) => {
        const link = createLink(value).value;
        expect(encodeURIComponent(link)).toBe(link);
        expect(getDescriptors(decodeLink('story', link))).toEqual({
          node: { kind: 'value', value },
        });
      }),
      { seed: 12, numRuns: 200 },
    );
  });

  it('of version 1 still opens', () => {
    expect(getDescriptors(decodeLink('tests-share--profile', VERSION_1_LINK))).toEqual({
      shareName: { kind: 'value', value: 'Zoë & <Co>' },
      shareTags: { kind: 'value', value: new Set(['new', 5n, new Date('2030-01-02')]) },
      shareQuota: { kind: 'error', error: new TypeError('HTTP 503') },
      'shareItem(1)': { kind: 'loading' },
    });
  });

  it('of version 2 still opens', () => {
    const [badge, price] = [{ source: { from: ['badge'] } }, { source: 'a part' }];
    expect(getDescriptors(decodeLink('tests-share-client--billing', VERSION_2_LINK))).toMatchObject(
      {
        plan: { kind: 'overlay', value: { name: 'Team', badge, price } },
        'planApi#greeting': { kind: 'error', error: new Error('HTTP 503') },
        planTab: { kind: 'value', value: 'billing' },
        planTotal: { kind: 'each', only: { filter: { kind: 'balance' } }, mockValue: 70 },
      },
    );
  });

  it('of version 3 still opens', () => {
    expect(getDescriptors(decodeLink('tests-requests--clients', VERSION_3_LINK))).toEqual({
      'GET /api/user': {
        kind: 'response',
        init: { status: 404, body: { detail: 'No such user' } },
      },
      'GET /api/quota': { kind: 'value', value: 7 },
      'GET /api/news': { kind: 'loading' },
    });
  });

  it('holds nothing for another story', () => {
    expect(decodeLink('other', createLink(1).value)).toEqual([]);
  });

  it('is rejected if it is cut short or any letter is changed', () => {
    const link = createLink({ name: 'Ada', role: 'admin' }).value;
    for (let index = 0; index < link.length; index++) {
      const changed = [...link].with(index, link[index] === 'x' ? 'y' : 'x').join('');
      expect(() => decodeLink('story', changed), changed).toThrow(CommandError);
      expect(() => decodeLink('story', link.slice(0, index))).toThrow(CommandError);
    }
  });

  it('of a later version is rejected by name', () => {
    expect(() => decodeLink('story', '4.anything')).toThrow(
      'The edits in this link have format version 4, and this Storybook reads versions 1 to 3, ' +
        'so the story is shown without them. Update recoil-stage to open it.',
    );
  });

  it('is rejected if it unpacks to more than 1 MB, or to no fixture file', () => {
    const createFileText = (value) => JSON.stringify({ version: 1, state: { node: { value } } });
    expect(decodeLink('story', buildRawLink(createFileText('x'.repeat(1e6))))).toHaveLength(1);
    for (const text of [
      createFileText('x'.repeat(2e6)),
      '[]',
      'null',
      '{"version":1,"state":{"a":1}}',
    ]) {
      expect(() => decodeLink('story', buildRawLink(text))).toThrow('damaged');
    }
  });

  it('leaves out, whole, an edit that a file cannot hold', () => {
    const link = encodeLink('story', [
      ['button', { label: 'Save', onClick() {} }],
      ['count', 1],
    ]);
    expect(link.omitted).toEqual([{ name: 'button', reason: 'button.onClick is a function' }]);
    expect(decodeLink('story', link.value).map(([name]) => name)).toEqual(['count']);
  });

  it('is too large for long text, and for a small graph that a file would spell out', () => {
    let shared = [];
    for (let level = 0; level < 60; level++) shared = [shared, shared];
    const friends = Array.from({ length: 30 }, () => ({}));
    for (const friend of friends) friend.friends = [...friends];

    for (const value of [incompressibleText, 'x'.repeat(5e6), shared, friends]) {
      expect(createLink(value)).toEqual({ status: 'too-large', limit: 6000, omitted: [] });
    }
  });
});

describe('a story', () => {
  it('starts from the link in its URL, before its first read', async () => {
    const name = createAtom('default');
    openWith(encodeLink('story', [[name.key, 'shared']]).value);
    const { stage, panel } = await mountStory({ fixtures: [name, 'given'], reads: [name] });
    expect([stage.get(name), panel.summary.edits]).toEqual(['shared', 1]);
    await panel.run({ type: 'restore' });
    expect([stage.get(name), location.search]).toEqual(['given', '']);
  });

  it('with a damaged link is unedited and says so, also without a panel', async () => {
    const name = createAtom('default');
    openWith(encodeLink('story', [[name.key, 'shared']]).value.slice(0, -3));
    const { stage, panel, unmount } = await mountStory({ reads: [name] });
    expect(stage.get(name)).toBe('default');
    expect(panel.summary.notices).toMatchObject([{ code: 'damaged-link' }]);
    expect(document.querySelector('[role=alert]').textContent).toContain('are damaged');
    unmount();
    expect(document.querySelector('[role=alert]')).toBeNull();
  });

  it('makes a new link after a switch at once, and after typing at the next pause', async () => {
    const name = createAtom('');
    const { panel } = await watchStory({ reads: [name] });
    const getLinkedDescriptor = () =>
      getDescriptors(decodeLink('story', panel.summary.link.value))[name.key];
    await panel.switch(name, 'loading');
    await panel.type(name, 'Ada');
    expect(getLinkedDescriptor()).toEqual({ kind: 'loading' });
    await vi.advanceTimersByTimeAsync(400);
    expect(getLinkedDescriptor()).toEqual({ kind: 'value', value: 'Ada' });
    expect(location.search).toBe(`?recoil=${panel.summary.link.value}`);
  });

  it('keeps its edits over a remount and a visit to another story, which opens without them', async () => {
    const onClick = () => {};
    const button = createAtom({ label: 'Save', onClick });
    const first = await watchStory({ reads: [button] });
    const { text, basis } = await first.panel.run({ type: 'read', id: button.key });
    await first.panel.write(button, text.replace('Save', 'Send'), basis);
    first.unmount();

    const second = await mountStory();
    expect(second.stage.get(button)).toEqual({ label: 'Send', onClick });
    second.unmount();
    const other = await mountStory({ storyId: 'other' });
    expect([other.stage.get(button).label, location.search]).toEqual(['Save', '']);
    other.unmount();
    expect((await mountStory()).stage.get(button)).toEqual({ label: 'Send', onClick });
  });
});
