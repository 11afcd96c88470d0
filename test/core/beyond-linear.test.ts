import { describe, expect, it } from 'vitest';
import { highs } from '../../adapters/highs/index.js';
import { dot, type Expression, InputError, Model, solve, sum, type Variable } from '../../src/index.js';
import { asSquares } from '../../src/solve/reformulation/squares.js';
import { Random } from '../../src/support/random.js';

const SEED = Number(process.env.CUTWORK_TEST_SEED ?? 0);
const square = (expression: Expression) => expression.times(expression);
const numbers = (random: Random, count: number) => Array.from({ length: count }, () => random.below(11) - 5);
const withoutQp = { ...highs(), solveQp: undefined };

it('conditions on variables without bounds agree with an LP for each case', async () => {
  const random = new Random(SEED);
  const statuses = new Set<string>();
  for (let instance = 0; instance < 30; instance++) {
    const model = new Model();
    const x = model.reals('x', 3, { lower: instance % 3 ? 0 : -Infinity, upper: instance % 5 ? Infinity : 1e9 });
    const rows = [0, 1, 2].map(() => dot(numbers(random, 3), x).between(random.below(9), 8 + random.below(3)));
    const rewards = numbers(random, 3);
    const cost = dot(
      numbers(random, 3).map((each) => (instance % 2 ? Math.abs(each) : each)),
      x,
    );
    model.add(sum(x).atLeast(1));
    let best = Infinity;
    for (let held = 0; held < 8; held++) {
      for (const zero of [x[0], x[1]]) {
        const chosen = [0, 1, 2].filter((row) => held & (1 << row));
        const added = model.add([zero.equals(0), ...chosen.map((row) => rows[row])]);
        model.minimize(
          sum(
            cost,
            chosen.map((row) => 9 * rewards[row]),
          ),
        );
        const { status, objective } = await solve(model);
        best = Math.min(best, status === 'unbounded' ? -Infinity : (objective ?? Infinity));
        for (const row of added) model.remove(row);
      }
    }
    const b = model.binaries('b', 3);
    for (const [position, row] of rows.entries()) model.addIndicator(b[position], 1, row);
    model.addSos1([x[0], x[1]]);
    model.minimize(sum(cost, dot(rewards, b).times(9)));
    const { status, objective } = await solve(model);
    statuses.add(status);
    expect(status, `instance ${instance}`).toBe(best === -Infinity ? 'unbounded' : 'optimal');
    if (objective !== null) expect(Math.abs(objective - best)).toBeLessThan(1e-5 + 1e-9 * Math.abs(best));
  }
  expect(statuses.size).toBe(2);
});

it('starts, heuristics and the known solution are in the variables of the model', async () => {
  const model = new Model();
  const [b, x] = [model.binaries('b', 2), model.reals('x', 2, { upper: 5 })];
  model.addIndicator(b[0], 0, x[0].atMost(1), 'closed');
  model.addSos1(x, 'one');
  model.maximize(sum(x, b[0].times(b[1]).times(3), b[0].times(-1)));
  const point = (...values: number[]) => new Map([...b, ...x].map((each, position) => [each, values[position]]));
  expect(await solve(model, { start: point(1, 1, 2, 0), timeLimit: 0 })).toMatchObject({ objective: 4, warnings: [] });
  expect((await solve(model, { start: point(0, 1, 2, 0) })).warnings).toEqual([
    'the start was ignored: it violates "closed"',
  ]);
  await expect(solve(model, { knownSolution: point(1, 1, 2, 2) })).rejects.toThrow('violates "one"');
  model.use({ kind: 'heuristic', name: 'guess', suggest: () => point(1, 1, 5, 0) });
  const result = await solve(model, { knownSolution: point(1, 1, 0, 5) });
  expect([result.objective, result.solution?.size, result.value(b[0].times(b[1]))]).toEqual([7, 4, 1]);
});

describe('a convex objective', () => {
  it.each([1, 1e-4, 1e4])('reaches a planted optimum of size %d, by HiGHS and by tangents', async (size) => {
    const random = new Random(SEED + 1);
    for (let instance = 0; instance < 4; instance++) {
      // The planted point meets the optimality conditions: the gradient there is the row times its positive dual.
      const model = new Model();
      const x = model.reals('x', 5, { lower: -Infinity });
      const planted = numbers(random, 5).map((each) => each * size);
      const moves = x.map((each, position) => each.minus(planted[position]));
      const row = dot([1, ...numbers(random, 4)], moves);
      const handle = model.add(row.atLeast(0));
      const squares = sum(
        moves.map(square),
        [0, 1].map(() => square(dot(numbers(random, 5), moves))),
      );
      model.minimize(sum(squares, row.times(2 * size), 1000 * size ** 2));
      for (const backend of [highs(), withoutQp]) {
        const { status, objective, value, dual, reducedCost } = await solve(model, { backend });
        expect([status, Number(objective) / size ** 2]).toEqual(['optimal', expect.closeTo(1000, 2)]);
        const found = [...moves.map(value), dual(handle) - 2 * size, reducedCost(x[0]) / 100];
        expect(found.map((each) => each / size)).toEqual(found.map(() => expect.closeTo(0, 1)));
      }
    }
  });

  it('takes one call where the back end solves QPs, and survives a wrong answer there', async () => {
    const model = new Model();
    const x = model.continuous('x');
    model.minimize(square(x.minus(3)).plus(1));
    expect(await solve(model)).toMatchObject({ objective: expect.closeTo(1, 9), backendCalls: { highs: 1 } });
    const solveQp = async () => ({ status: 'optimal', values: Float64Array.of(2), duals: new Float64Array() }) as const;
    expect((await solve(model, { backend: { ...highs(), solveQp } })).objective).toBeCloseTo(1, 6);
  });

  it('is recognised at low rank, and just beyond it is not', () => {
    const random = new Random(SEED);
    const model = new Model();
    const x = model.reals('x', 40);
    const form = sum(
      [0, 1, 2].map(() =>
        square(
          dot(
            x.map(() => random.normal()),
            x,
          ),
        ),
      ),
    );
    const squaresOf = (objective: Expression) => {
      model.minimize(objective);
      return asSquares(model.statement().products, 1);
    };
    expect(squaresOf(form)).toHaveLength(3);
    expect(squaresOf(form.plus(x[3].times(x[9]).times(1e-5)))).toHaveProperty('concaveIn');
  });
});

it('a QUBO goes to the Max-Cut solver, and agrees with its linearisation', async () => {
  const random = new Random(SEED);
  for (const sense of ['minimize', 'maximize'] as const) {
    const model = new Model();
    const x = model.binaries('x', 9);
    const objective = sum(
      x.map((each) => each.times(dot(numbers(random, 9), x).plus(0.5))),
      4,
    );
    model[sense](objective);
    const [cut, linearised] = [await solve(model), await solve(model, { method: 'engine' })];
    expect([cut.status, cut.objective, cut.bound]).toEqual(['optimal', linearised.objective, linearised.objective]);
    expect([cut.value(objective), cut.backendCalls.highs, linearised.backendCalls]).toEqual([
      cut.objective,
      undefined,
      { highs: 1 },
    ]);
  }
});

it.each<[string, (model: Model, x: Variable, y: Variable, n: Variable) => unknown, RegExp]>([
  ['a product in a row', (model, x, y) => model.add(x.times(y).atMost(1)), /x \* y is non-linear: only an objective/],
  ['a cube', (_, x, y) => x.times(y).plus(1).times(x), /three or more variables is non-linear/],
  ['a saddle', (model, x, y) => model.minimize(x.times(y)), /non-linear and not convex in "x"/],
  ['a convex maximum', (model, x) => model.maximize(x.times(x)), /not concave in "x"/],
  ['a general integer', (model, _x, _y, n) => model.minimize(n.times(n)), /n\^2 is non-linear in a way/],
  ['a mixed product', (model, x) => model.minimize(model.binary('b').times(x)), /x \* b is non-linear in a way/],
  ['a switch that is no binary', (model, x, _, n) => model.addIndicator(n, 1, x.atMost(1)), /"n" must be binary/],
  ['a set with a repeat', (model, x) => model.addSos1([x, x]), /holds a variable twice/],
  [
    'a set beside a matrix',
    (model, x, y) => model.psdMatrix('X', 1) && model.addSos1([x, y]),
    /cannot have special ordered/,
  ],
])('%s is refused', async (_, change, message) => {
  const model = new Model();
  const solving = (async () => {
    change(model, model.continuous('x'), model.continuous('y'), model.integer('n'));
    await solve(model);
  })();
  await expect(solving).rejects.toThrow(message);
  await expect(solving).rejects.toBeInstanceOf(InputError);
});
