// @vitest-environment node
import BigNumber from 'bignumber.js';
import dayjs from 'dayjs';
import * as decimal from 'decimal.js';
import * as immutable from 'immutable';
import * as luxon from 'luxon';
import moment from 'moment';
import { renderToString } from 'react-dom/server';
import { createElement } from 'react';
import { describe, expect, it, vi } from 'vitest';
import { registerDeclarations } from '../../src/schema';
import { array, date, generate, nothing, number, object, string } from './shapes';

const syncMethod = (result) => ({ kind: 'function', result });
const createClassType = (name, fields, more?) => ({
  ...object(fields, name),
  kind: 'instance',
  declaration: `_app#${name}`,
  ...more,
});

class Member {
  #code: string;
  firstName = '';
  greet = () => `Hello, ${this.firstName}`;
  constructor(code) {
    this.#code = code;
  }
  get code() {
    return this.#code;
  }
  getInitial() {
    return this.firstName[0];
  }
}
class Strict {
  constructor() {
    throw new Error('Use Strict.create()');
  }
}
const connect = vi.fn();
class ChatService {
  constructor() {
    connect();
  }
  send() {
    connect();
  }
}
abstract class Shape {}
class Circle extends Shape {}
class Square extends Shape {}
registerDeclarations('_app', { Member, Strict, ChatService, Shape, Circle, Square });

it('constructs a class, so that its methods, getters and private fields work', () => {
  const fields = {
    firstName: string,
    code: string,
    greet: syncMethod(string),
    getInitial: syncMethod(string),
  };
  const shape = createClassType('Member', fields, {
    constructorParameters: [{ name: 'code', shape: string }],
  });
  const member = generate('member', shape, { override: { firstName: 'Ada' } });
  expect(member).toBeInstanceOf(Member);
  expect([member.greet(), member.getInitial()]).toEqual(['Hello, Ada', 'A']);
  expect(member.code).toMatch(/^MEM-\d+$/);
});

it('sets the prototype if the constructor throws', () => {
  const value = generate('item', createClassType('Strict', { count: number }));
  expect([value instanceof Strict, typeof value.count]).toEqual([true, 'number']);
});

it("runs none of a service's code", () => {
  const service = generate('chat', createClassType('ChatService', { send: syncMethod(nothing) }));
  service.send();
  expect([service instanceof ChatService, connect.mock.calls]).toEqual([true, []]);
});

it('generates each concrete subclass of an abstract class', () => {
  const subclasses = [
    createClassType('Circle', { radius: number }),
    createClassType('Square', { side: number }),
  ];
  const shapes = generate(
    'shapes',
    array(createClassType('Shape', {}, { isAbstract: true, subclasses })),
  );
  expect(new Set(shapes.map(({ constructor }) => constructor))).toEqual(new Set([Circle, Square]));
});

describe('a library value', () => {
  const libraries = {
    dayjs: { default: dayjs },
    moment,
    luxon,
    immutable,
    'decimal.js': decimal,
    'bignumber.js': { default: BigNumber },
  };
  for (const [name, namespace] of Object.entries(libraries)) registerDeclarations(name, namespace);
  const generateField = (field, library, name, ...typeArguments) =>
    generate(
      'order',
      object({ [field]: { kind: 'instance', fields: [], library, name, typeArguments } }),
    )[field];

  it.each([
    ['dayjs', 'Dayjs', dayjs.isDayjs, (value) => value.valueOf()],
    ['moment', 'Moment', moment.isMoment, (value) => value.valueOf()],
    ['luxon', 'DateTime', luxon.DateTime.isDateTime, (value) => value.toMillis()],
    [
      'Temporal',
      'Instant',
      (value) => value instanceof Temporal.Instant,
      (value) => value.epochMilliseconds,
    ],
  ])('of %s has the time that a Date would', (library, name, isInstance, getTime) => {
    const value = generateField('createdAt', library, name);
    expect(isInstance(value)).toBe(true);
    expect(getTime(value)).toBe(generate('order', object({ createdAt: date })).createdAt.getTime());
  });

  it.each([
    'PlainDate',
    'PlainTime',
    'PlainDateTime',
    'PlainYearMonth',
    'PlainMonthDay',
    'ZonedDateTime',
    'Duration',
  ])('is a Temporal.%s', (name) =>
    expect(generateField('due', 'Temporal', name)).toBeInstanceOf(Temporal[name]),
  );

  it.each([
    ['decimal.js', 'Decimal', decimal.Decimal],
    ['bignumber.js', 'BigNumber', BigNumber],
  ])('of %s has the value that a number would', (library, name, Class) => {
    const price = generateField('price', library, name);
    expect(price).toBeInstanceOf(Class);
    expect(price.toNumber()).toBe(generate('order', object({ price: number })).price);
  });

  it('is an Immutable.js collection of generated items', () => {
    const user = object({ id: string, name: string }, 'User');
    expect(generateField('users', 'immutable', 'List', user).first().name).toMatch(/\w \w/);
    const users = generateField('users', 'immutable', 'Map', string, user);
    expect([users.size > 2, users.every(({ id }, key) => id === key)]).toEqual([true, true]);
    expect(generateField('user', 'immutable', 'Record', user).get('name')).toMatch(/\w \w/);
  });
});

it('generates a component that renders', () => {
  const { Icon } = generate(
    'item',
    object({ Icon: { ...syncMethod({ kind: 'element' }), isComponent: true } }),
  );
  expect(renderToString(createElement(Icon))).toBe('<span>★</span>');
});
