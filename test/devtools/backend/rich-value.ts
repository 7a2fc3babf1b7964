import * as fc from 'fast-check';

const key = fc.oneof(fc.string(), fc.constantFrom('__proto__', 'a-b', '0'));

/** Any value that both the editor's text and a fixture file can hold. */
export const richValue = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(
      fc.string({ unit: 'binary' }),
      fc.constantFrom(null, undefined, true, '</script>"`${x}\\\u2028', '2020-01-02T03:04:05.000Z'),
      fc.double(),
      fc.bigInt(),
      fc.date({ noInvalidDate: true }),
    ),
    fc.array(tie('value'), { maxLength: 4 }),
    fc.array(tie('value'), { maxLength: 3 }).map((items) => new Set(items)),
    fc.array(fc.tuple(tie('value'), tie('value')), { maxLength: 3 }).map((pairs) => new Map(pairs)),
    fc.array(fc.tuple(key, tie('value')), { maxLength: 4 }).map(Object.fromEntries),
  ),
})).value;
