import fc from 'fast-check';
import { expect, it } from 'vitest';
import { digest, fromText, toText } from '../../src/support/plain-data.js';

const number = fc.double().map((value) => value + 0);
const { data } = fc.letrec((tie) => ({
  data: fc.oneof(
    { maxDepth: 4 },
    number,
    fc.string(),
    fc.constantFrom(null, true, false),
    fc.int32Array(),
    fc.float64Array().map((array) => array.subarray(1)),
    fc.array(fc.option(tie('data'), { nil: undefined }), { maxLength: 4 }),
    fc.dictionary(fc.constantFrom('a', 'b', '__proto__', 'toString'), tie('data'), { noNullPrototype: true }),
  ),
}));

it('plain data comes back as it was', () =>
  fc.assert(fc.property(data, (value) => void expect(fromText(toText(value))).toEqual(value))));

it('an object that occurs twice is written once, and stays one', () => {
  const shared = { values: new Float64Array(1000) };
  const text = toText([shared, { shared }]);
  const [first, second] = fromText(text) as [object, { shared: object }];
  expect([text.length < 12_000, first === second.shared]).toEqual([true, true]);
});

it('warm starts are left out once they have taken their share', () => {
  const nodes = [1, 2, 3].map((id) => ({ id, warmStart: new Uint8Array(100) }));
  expect((fromText(toText(nodes, 150)) as object[]).map((node) => 'warmStart' in node)).toEqual([true, true, false]);
});

it.each([[() => 1], [new Map()], [new (class Search {})()], [{ $: 1 }]])('%o is refused', (value) => {
  expect(() => toText([value])).toThrow(/not plain data/);
});

it('a text makes nothing but plain data', () => {
  for (const kind of ['Function', 'constructor', 'same'])
    expect(() => fromText(`{"$":"${kind}"}`)).toThrow(/not plain data/);
  expect(Object.getPrototypeOf(fromText('{"__proto__":{"x":1}}'))).toBe(Object.prototype);
});

it('the digest changes with any one character', () =>
  fc.assert(
    fc.property(
      fc.string(),
      fc.string(),
      (before, after) => digest(`${before}a${after}`) !== digest(`${before}b${after}`),
    ),
  ));
