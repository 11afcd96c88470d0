import { expect, it } from 'vitest';
import { readModel, writeModel } from '../../src/formats/index.js';
import { modelBeyondLinear } from '../support/random-models.js';

const listing = async (text: string) =>
  String(await readModel(text))
    .split('\nwith')[0]
    .split(/\n\s*/);

it.each([
  'x + [ 2 x ^ 2 - 4 x * y[1] ] / 2 + 3',
  '3 + x + [2 x^2 - 4 x*y[1]]/2',
  'x - [ - x ^2\n + 2 y[1] * x ] + 3',
  '[ x * x - 2 x * y[1] + x ^ 2 - 2 y[1] * x]/2.0 + x + 3',
])('reads the LP objective %j', async (objective) => {
  expect(await listing(`Minimize\n obj: ${objective}\nSubject To\nEnd`)).toEqual(['minimize x^2 - 2 x * y[1] + x + 3']);
});

it('reads indicators, and sets in their own section or among the rows', async () => {
  const text = `Maximize
 a + b + c
Subject To
 on: z = 1 -> a + b <= 5
 z=0->a >= 1
 first: S1:: a:1 b:2
 next: 3 c <= 4
Binaries
 z
SOS
 second: S2 :: c : 3.5  a : 1
   b : 2
 S1:: b:1 c:2
End`;
  expect((await listing(text)).slice(2)).toEqual([
    'next: 3 c <= 4',
    'on: z = 1 -> a + b <= 5',
    'r1: z = 0 -> a >= 1',
    'first: SOS1(a, b)',
    'second: SOS2(a, b, c)',
    'r5: SOS1(b, c)',
  ]);
});

const mps = (tail: string, columns = ' a cost 1 cap 1\n b cost 1\n c cost 1') =>
  `NAME t\nROWS\n N cost\n L cap\nCOLUMNS\n${columns}\nRHS\n rhs cap 4\n${tail}\nENDATA\n`;

it.each([
  [mps('QUADOBJ\n a a 2\n b a -3'), 'minimize a^2 - 3 a * b + a + b + c'],
  [mps('QSECTION cost\n a a 2\n a b -3'), 'minimize a^2 - 3 a * b + a + b + c'],
  [mps('QMATRIX\n a a 2\n a b -3\n b a -3'), 'minimize a^2 - 3 a * b + a + b + c'],
  [mps('BOUNDS\n BV bnd c\nINDICATORS\n IF cap c 0'), 'cap: c = 0 -> a <= 4'],
  [mps('SOS\n S2 set\n b 2\n c 3\n a 1'), 'set: SOS2(a, b, c)'],
  [mps('SOS\n S2 SOS set 1\n set c 3\n set a 1'), 'set: SOS2(a, c)'],
  [mps('SOS\n S1 SOS set\n c:2\n a:1'), 'set: SOS1(a, c)'],
  [mps('SETS\n S1 one\n S1 two\n one a 1\n two b 1\n one c 2'), 'one: SOS1(a, c)'],
  [
    mps('', " S2 set 'MARKER' 'SOSORG'\n a cost 1\n a cap 1\n b cost 1\n set 'MARKER' 'SOSEND'\n c cost 1"),
    'set: SOS2(a, b)',
  ],
])('reads MPS beyond a MILP (%#)', async (text, line) => {
  expect(await listing(text)).toContain(line);
});

it.each(['lp', 'mps'] as const)('writes all of it as %s, and reads the same back', async (format) => {
  const model = modelBeyondLinear(1);
  const [before, after] = [model, await readModel(writeModel(model, format))].map((each) => each.statement());
  expect(after.formulation).toEqual(before.formulation);
  expect(new Set(after.products)).toEqual(new Set(before.products));
  expect(after.sets).toEqual(before.sets);
  const [ranged, ...others] = before.indicators;
  const sides = [{ upper: Infinity }, { lower: -Infinity }].map((open) => ({
    value: 1,
    row: { ...ranged.row, ...open },
  }));
  expect(after.indicators).toMatchObject([...sides, ...others]);
  expect(() => writeModel(model, 'sdpa')).toThrow('cannot hold a quadratic objective');
});
