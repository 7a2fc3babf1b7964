// @vitest-environment node
import { describe, expect, it } from 'vitest';
import {
  array,
  boolean,
  date,
  nothing,
  number,
  object,
  oneOf,
  string,
  union,
  generate,
} from './shapes';

const generateColumn = (field, shape, node = 'rows') =>
  generate(node, array(object({ [field]: shape }))).map((row) => row[field]);
const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8];

it.each([
  ['email', /^[a-z.]+@example\.com$/],
  ['avatarUrl', /^data:image\/svg\+xml,[^\s()']+$/],
  ['website', /^https:\/\/example\.com\//],
  ['created_at', /^2026-0[56]-\d\dT/],
  ['due', /^2026-0[67]-\d\d$/],
  ['authorName', /^\p{Lu}\p{Ll}+ \p{Lu}\p{Ll}+$/u],
  ['description', /^[A-Z].{15,}\.$/],
  ['emailPrimary', /@example\.com$/],
  ['phoneHome', /^\+1 /],
  ['difficulty', /^(Easy|Medium|Hard)$/],
  ['eta', /^2026-06-\d\dT/],
  ['ctaLabel', /^(Learn more|Get started|See details|Book now|Try it free)$/],
  ['previous', /^[\da-f]{24}$/],
  ['currency', /^USD$/],
  ['color', /^#[\da-f]{6}$/],
  ['uuid', /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/],
])('writes text that suits the name %s', (field, pattern) => {
  for (const text of generateColumn(field, string)) expect(text).toMatch(pattern);
});

it.each([
  [{ example: '"SKU-0042-B"' }, /^SKU-00\d\d-B$/],
  [{ comment: 'The room, e.g. "B12".' }, /^B\d\d$/],
  [{ comment: 'A day, such as 2025-03-14.' }, /^2026-\d\d-\d\d$/],
])('keeps an example over the name, and varies its digits (%#)', (hint, pattern) => {
  const texts = generateColumn('email', { shape: string, ...hint });
  for (const text of texts) expect(text).toMatch(pattern);
  expect(new Set(texts).size).toBeGreaterThan(1);
});

it('keeps to a range in a comment', () => {
  const prices = generateColumn('price', { shape: number, comment: 'From 1 to 4.' });
  expect(prices.filter((price) => ![1, 2, 3, 4].includes(price))).toEqual([]);
});

it('interprets a field name by its scope', () => {
  expect(generateColumn('branch', string, 'builds')).toContain('main');
  expect(generateColumn('condition', string, 'forecast')).toContain('Sunny');
  expect(generateColumn('brand', string, 'cards')).toContain('Visa');
  expect(generateColumn('url', string, 'images')[0]).toMatch(/^data:image/);
});

it('generates a description that matches the name', () => {
  const generateDescribed = (node) =>
    generate(node, array(object({ name: string, description: string })), { size: 'many' });
  expect(generateDescribed('products')).toContainEqual({
    name: 'Cast iron skillet',
    description: expect.stringContaining('26 cm pan'),
  });
  for (const { description } of generateDescribed('leagues'))
    expect(description).toContain('league');
  expect(
    generate('faqs', array(object({ question: string, answer: string })), { size: 'many' }),
  ).toContainEqual({
    question: 'Is there a mobile app?',
    answer: 'Yes, for iOS and Android.',
  });
});

it('writes notes and reasons that suit what they are on', () => {
  expect(generateColumn('notes', string, 'deliveries').join()).toMatch(
    /gate code|side entrance|neighbour/,
  );
  expect(generateColumn('reason', string, 'refunds').join()).toMatch(
    /damaged|Wrong size|Charged twice/,
  );
});

it('gives two parts of one type values of their own', () => {
  const figures = object({ visitors: number, revenue: number }, 'Figures');
  const { before, after: getNextCursor } = generate(
    'report',
    object({ before: figures, after: figures }),
  );
  expect(before).not.toEqual(getNextCursor);
});

it('gives the same value on every machine', () => {
  const shape = object({ name: string, price: number, createdAt: date }, 'Product');
  expect(generate('product', shape)).toMatchInlineSnapshot(`
    {
      "createdAt": 2026-06-10T09:35:00.000Z,
      "name": "Merino crew sweater",
      "price": 138.99,
    }
  `);
});

describe.each(SEEDS)('with seed %i', (seed) => {
  const user = object({ id: string, name: string, email: string, isActive: boolean }, 'User');

  it('shows one user for one id, wherever that user turns up', () => {
    const users = generate('usersQuery', array(user), { seed });
    const posts = generate('posts', array(object({ authorId: string, author: user })), { seed });
    for (const { authorId, author } of posts) {
      expect(users.find(({ id }) => id === authorId)).toEqual(author);
      expect(generate(`userQuery("${authorId}")`, user, { seed, param: authorId })).toEqual(author);
    }
    expect(generate('currentUser', user, { seed })).toEqual(users[0]);
  });

  it('repeats no id on the next page', () => {
    const ids = [1, 2, 3].flatMap((page) =>
      generate('users', array(user), { seed, param: { page } }).map(({ id }) => id),
    );
    expect(new Set(ids).size).toBe(ids.length);
  });

  it('adds an order up', () => {
    const line = object({ quantity: number, unitPrice: number, total: number });
    const figures = { subtotal: number, tax: number, shipping: number, total: number };
    const order = object({ id: number, items: array(line), ...figures }, 'Order');
    for (const { items, subtotal, tax, shipping, total } of generate('orders', array(order), {
      seed,
    })) {
      for (const item of items) expect(item.total).toBeCloseTo(item.quantity * item.unitPrice);
      expect(subtotal).toBeCloseTo(items.reduce((sum, item) => sum + item.total, 0));
      expect(total).toBeCloseTo(subtotal + tax + shipping);
    }
  });

  it.each([
    [date, ['createdAt', 'paidAt', 'shippedAt', 'deliveredAt', 'updatedAt']],
    [date, ['createdAt', 'startedAt', 'finishedAt']],
    [date, ['startDate', 'endDate']],
    [number, ['minPrice', 'maxPrice']],
  ])('keeps fields in order (%#)', (shape, names) => {
    const row = object(Object.fromEntries(names.map((name) => [name, shape])));
    for (const values of generate('rows', array(row), { seed }).map(Object.values)) {
      expect(values).toEqual(values.toSorted((a, b) => a - b));
    }
  });

  it('answers with no error, and with a second page that is the last', () => {
    const maybe = union(string, nothing);
    const shape = object({
      items: array(user),
      total: number,
      hasMore: boolean,
      nextCursor: maybe,
      error: maybe,
    });
    const { items, ...rest } = generate('users', shape, { seed });
    const nextCursor = expect.any(String);
    expect(rest).toEqual({ total: items.length, hasMore: false, nextCursor, error: null });
    const getNextCursor = (...args) => generate('api#list', shape, { seed, args }).nextCursor;
    expect(getNextCursor({ text: 'har', limit: 20 })).toEqual(nextCursor);
    expect([
      getNextCursor(rest.nextCursor),
      getNextCursor('har', { after: rest.nextCursor }),
    ]).toEqual([null, null]);
  });

  it('has a next page for an argument that is no cursor', () => {
    const shape = object({ items: array(user), nextCursor: union(string, nothing) });
    for (const args of [['har'], [7], [{ filter: { text: 'har' } }]]) {
      expect(generate('api#list', shape, { seed, args }).nextCursor).toEqual(expect.any(String));
    }
  });

  it('fills any error but that of a request', () => {
    const maybe = union(string, nothing);
    const job = generate('job', object({ status: string, error: maybe }, 'Job'), { seed });
    const form = generate('form', object({ data: string, lastError: maybe }), { seed });
    expect([job.error, form.lastError]).toEqual([expect.any(String), expect.any(String)]);
  });

  it('generates a successful response that wraps the queried entity', () => {
    const shape = object({ status: oneOf('ok', 'error'), user });
    const [{ id }] = generate('users', array(user), { seed }).slice(1);
    expect(generate(`user("${id}")`, shape, { seed, param: id })).toMatchObject({
      status: 'ok',
      user: { id },
    });
  });

  it('has a method say that it worked', () => {
    expect(generate('api#save', boolean, { seed, args: [seed] })).toBe(true);
  });

  it('gives an age that agrees with the date of birth', () => {
    const { age, dob } = generate('patient', object({ age: number, dob: date }), { seed });
    expect(Math.floor((Date.UTC(2026, 5, 15) - dob) / (365.25 * 86_400_000))).toBe(age);
  });
});

it('reads names in a blockchain type as addresses, heights and token amounts', () => {
  const staker = object({
    address: string,
    power: { kind: 'string', name: 'Uint128' },
    height: number,
    decimals: number,
  });
  expect(generate('staker', staker)).toEqual({
    address: expect.stringMatching(/^cosmos1[a-z\d]{38}$/),
    power: expect.stringMatching(/^\d+000000$/),
    height: expect.toSatisfy((height) => height > 1e6),
    decimals: 6,
  });
  expect(generate('transfer', object({ txHash: string, sender: string })).sender).toMatch(
    /^0x[\da-f]{40}$/,
  );
  expect(generate('shop', object({ chainId: string, address: string })).address).toMatch(
    /^\d+ \w+/,
  );
});

it.each([
  ['borderWidth', 1, 4],
  ['decimals', 2, 2],
  ['timeUnixMs', Date.UTC(2026, 0), Date.UTC(2027, 0)],
  ['createdAtSeconds', Date.UTC(2026, 0) / 1000, Date.UTC(2027, 0) / 1000],
])('generates a plausible %s', (field, min, max) => {
  expect(generateColumn(field, number).filter((value) => value < min || value > max)).toEqual([]);
});

it('generates only digits for a bigint template', () => {
  expect(
    generateColumn('checksum', { kind: 'string', template: [{ kind: 'bigint' }] }).join(''),
  ).toMatch(/^\d+$/);
});

it('leaves a percent-encoded example as it is', () => {
  expect(generateColumn('source', { shape: string, example: 'caf%C3%A9%20bar' })).toContain(
    'caf%C3%A9%20bar',
  );
});

it('reads a generic field by the object that has it', () => {
  expect(generateColumn('number', string, 'phoneNumbers')[0]).toMatch(/^\+1 /);
  expect(generateColumn('address', string, 'emailAddresses')[0]).toMatch(/@example\.com$/);
  expect(generateColumn('value', { kind: 'unknown', reason: 'any' }, 'customFields')[0]).toMatch(
    /\w/,
  );
});
