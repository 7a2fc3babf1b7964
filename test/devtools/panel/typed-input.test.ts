import { describe, expect, it } from 'vitest';
import { isCompleteDate } from '../../../src/devtools/panel/editors/local-time';
import { normalizeNumber } from '../../../src/devtools/panel/editors/parse-number';

describe('a typed number', () => {
  it.each([
    ['1,200', 1200],
    ['-1,234,567.89', -1234567.89],
    ['1.234.567,89', 1234567.89],
    ['1.234.567', 1234567],
    ['1.200', 1.2],
    ['1 200,5', 1200.5],
    ['1\u202f200', 1200],
    ['1’200', 1200],
    ['1_000', 1000],
    ['12,34,567', 1234567],
    ['12,5', 12.5],
    ['0,125', 0.125],
    [',5', 0.5],
    ['1,', 1],
    ['−3', -3],
    ['+3', 3],
    ['-$1,200.50', -1200.5],
    ['12,50 €', 12.5],
    ['１２', 12],
    [' 1e3 ', 1000],
    ['-Infinity', -Infinity],
  ])('%s is %d', (typed, expected) => {
    expect(Number(normalizeNumber(typed, 'en-US'))).toBe(expected);
  });

  it.each(['', ' ', '-', ',', '$', '1,2,3', '1,200,00', '1.2.3', '12 5', '50%', '1k', '12abc'])(
    '"%s" is rejected',
    (typed) => {
      expect(normalizeNumber(typed, 'en-US')).toEqual({
        message: 'Enter a number, such as 12 or -0.5.',
      });
    },
  );

  it('is ambiguous with one comma and three digits where the comma is the decimal separator', () => {
    expect(normalizeNumber('1,200', 'de-DE')).toEqual({
      message: '1,200 is ambiguous. Enter 1200 or 1.200.',
    });
    expect(normalizeNumber('1.200,500', 'de-DE')).toBe('1200.500');
  });

  it('keeps all digits of a bigint', () => {
    expect(normalizeNumber('9,007,199,254,740,993', 'en-US')).toBe('9007199254740993');
  });
});

describe('a typed date', () => {
  it.each(['2025-02-28', '2025-02-28T09:30', '2025-02-28T09:30:00.000+01:00'])(
    '%s is complete',
    (text) => {
      expect(isCompleteDate(text)).toBe(true);
    },
  );

  it.each([
    '',
    '2025',
    '2025-02',
    '2025-02-2',
    '2025-02-30',
    '0202-02-28T09:30',
    '2025-02-28T09',
    '2025-02-28T09:30:0',
  ])('"%s" is not', (text) => {
    expect(isCompleteDate(text)).toBe(false);
  });
});
