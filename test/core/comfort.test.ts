import { inspect } from 'node:util';
import { describe, expect, it } from 'vitest';
import { highs } from '../../adapters/highs/index.js';
import { knapsack, production } from '../../src/conformance/support/models.js';
import { dot, InputError, Model, solve, sum } from '../../src/index.js';

describe('families', () => {
  it('are indexed by counts, keys and tuples, and sum at every level', async () => {
    const model = new Model();
    const ship = model.reals('ship', new Set(['north', 'constructor']), 2, (_, day) => ({ upper: 1 + day }));
    const arcs = [
      [2, 1],
      [1, 3],
    ] as const;
    const use = model.binaries('use', arcs);
    const crews = model.integers('crews', [7, 3], { lower: 1, upper: 2 });
    const names = [ship.constructor[1], use['1,3'], ...crews].map(({ name }) => name);
    expect(names).toEqual(['ship[constructor,1]', 'use[1,3]', 'crews[7]', 'crews[3]']);
    model.add(sum(ship.north).atMost(2.5));
    model.maximize(sum(ship, [use, [crews, [1]]]));
    expect((await solve(model)).objective).toBe(2.5 + 3 + 2 + 4 + 1);
  });

  it.each<[unknown[], RegExp]>([
    [[], /needs a count or a list of keys/],
    [[-1], /expected a count or a list of keys, not -1/],
    [['ab'], /not ab/],
    [[[1, '1']], /has the key "1" twice/],
    [[2, [{}]], /a key must be/],
  ])('refuse the axes %j, and then make no variable', (axes, message) => {
    const model = new Model();
    expect(() => model.binaries('x', ...(axes as never[]))).toThrow(message);
    expect(model.variables).toEqual([]);
  });
});

it('add takes a list, all of it or nothing', async () => {
  const model = new Model();
  const x = model.reals('x', 2);
  const rows = model.add(new Set(x.map((each, position) => each.atMost(1 + position))), 'cap');
  expect(rows.map(({ name }) => name)).toEqual(['cap[0]', 'cap[1]']);
  expect(() => model.add([x[0].atMost(0), x[1] as never])).toThrow('expected a constraint');
  model.maximize(dot([3, 4], x));
  expect(rows.map((await solve(model)).dual)).toEqual([3, 4]);
});

it('expressions, rows and models print as mathematics, in console.log too', () => {
  const model = new Model();
  const [x, y, z] = [model.continuous('x', { lower: -Infinity }), model.integer('y', { upper: 4 }), model.binary('z')];
  const expression = sum(x.times(-1), y.times(2.5), -3);
  const row = model.add(expression.between(1, 2), 'band');
  model.addIndicator(z, 0, x.atLeast(y), 'link');
  model.addSos1([x, y], 'one');
  model.maximize(z.minus(x.plus(1).times(x)));
  const printed = [x, expression, expression.atMost(0), row, sum(), x.times(y), model].map((each) => [
    String(each),
    inspect(each),
  ]);
  const listing = `maximize -x^2 - x + z
subject to
  band: 4 <= -x + 2.5 y <= 5
  link: z = 0 -> x - y >= 0
  one: SOS1(x, y)
with
  x free
  0 <= y <= 4, integer
  z binary`;
  const texts = ['x', '-x + 2.5 y - 3', '-x + 2.5 y <= 3', 'band: 4 <= -x + 2.5 y <= 5', '0', 'x * y', listing];
  expect(printed).toEqual(texts.map((text) => [text, text]));

  const large = new Model();
  large.add(large.psdMatrix('X', 3).at(2, 1).atMost(1));
  large.minimize(sum(large.reals('x', 1000)));
  expect(inspect(large)).toMatch(/940 more terms.*r0: X\[1,2\] <= 1.*941 more/s);
  expect(String(large)).toMatch(/x\[999\] >= 0\n {2}X positive semidefinite, of order 3$/);
});

it('JSON holds the solution, and the best few when they were asked for', async () => {
  const { model } = knapsack();
  const plain = JSON.parse(JSON.stringify(await solve(model)));
  expect(plain).toMatchObject({
    status: 'optimal',
    objective: 21,
    solution: { values: { _0: 0, _1: 1, _2: 1, _3: 1 } },
  });
  const { solutions } = JSON.parse(JSON.stringify(await solve(model, { solutionCount: 3 })));
  expect(solutions.map(({ objective }) => objective)).toEqual([21, 19, 18]);
  expect(solutions[1].values).toEqual({ _0: 1, _1: 1, _2: 0, _3: 0 });
});

it('the best few are fewer where there are no more, or no time', async () => {
  const model = new Model();
  const x = model.integer('x', { lower: -Infinity });
  model.add(x.between(-1.5, 1));
  model.minimize(x.times(-1));
  const { solutions, warnings } = await solve(model, { solutionCount: 9 });
  expect([solutions.map(({ value }) => value(x)), warnings]).toEqual([[1, 0, -1], []]);
  expect((await solve(production().model, { solutionCount: 2 })).solutions).toHaveLength(1);
  const stopped = await solve(model, { solutionCount: 2, timeLimit: 0, start: [[x, 0]] });
  expect([stopped.solutions.length, stopped.warnings]).toEqual([1, [expect.stringMatching(/incomplete.*time-limit/)]]);
});

it('a partial start is completed, under the lazy constraints too, or else reported', async () => {
  const { model, items } = knapsack();
  model.use({ kind: 'lazy', name: 'two', separate: () => [sum(items).equals(2)] });
  const start = [[items[3], 1]] as const;
  expect(await solve(model, { start, nodeLimit: 0 })).toMatchObject({
    status: 'node-limit',
    objective: 15,
    warnings: [],
  });
  const { objective, warnings } = await solve(model, { start: items.slice(1).map((item) => [item, 1]) });
  expect([objective, warnings]).toEqual([19, ['the start was ignored: it violates a lazy constraint']]);
});

describe('HiGHS', () => {
  it.each([{}, { timeLimit: 60 }])('shows its log, with %j', async (limits) => {
    const lines: string[] = [];
    await solve(knapsack().model, { ...limits, onLog: (line) => lines.push(line) });
    expect(lines.join('\n')).toMatch(/Solving report\n +Status +Optimal/);
    const onLog = (line: string) => {
      if (!line.startsWith('cutwork')) throw new RangeError('from the listener');
    };
    await expect(solve(knapsack().model, { ...limits, onLog })).rejects.toThrow('from the listener');
  });

  it('takes parameters, and names a wrong one', async () => {
    const { model } = production();
    const stopped = highs({ parameters: { presolve: 'off', simplex_iteration_limit: 0 } });
    expect((await solve(model, { backend: stopped })).status).toBe('iteration-limit');
    for (const [parameters, message] of [
      [{ patience: 1 }, 'has no parameter "patience"'],
      [{ presolve: 'never' }, 'refuses "never" for parameter "presolve"'],
    ] as const) {
      const solving = solve(model, { backend: highs({ parameters }), timeLimit: 60 });
      await expect(solving).rejects.toThrow(message);
      await expect(solving).rejects.toBeInstanceOf(InputError);
    }
  });
});
