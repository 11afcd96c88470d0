import { describe, expect, it } from 'vitest';
import { builtinSdp } from '../../adapters/builtin-sdp/index.js';
import { highs } from '../../adapters/highs/index.js';
import type { Backend, Formulation, SdpResult } from '../../src/backend/index.js';
import { knapsack, production } from '../../src/conformance/support/models.js';
import { dot, Model, solve, sum } from '../../src/index.js';

const { solveMilp, version } = highs() as Required<Backend>;
const { solveSdp } = builtinSdp() as Required<Backend>;
const near = (value: number) => expect.toSatisfy((found) => Math.abs(found - value) <= 1e-7 * Math.abs(value));

it('an ordinary model reaches the engine as it is, and once', async () => {
  for (const { model } of [knapsack(), production()]) {
    const seen: Formulation[] = [];
    const watching: Backend['solveMilp'] = (formulation, request) => {
      seen.push(formulation);
      return solveMilp(formulation, request);
    };
    await solve(model, { backend: { name: 'watching', version, solveMilp: watching } });
    expect(seen).toEqual([model.formulate()]);
  }
});

it("values, duals and reduced costs come back in the model's terms", async () => {
  // The production model, with x in units of 1e-9, y in units of 1e8, and its rows times 1e7, 1e-9 and 1.
  const model = new Model();
  const [x, y, idle] = [model.continuous(), model.continuous(), model.continuous(undefined, { upper: 1e-8 })];
  const rows = [
    x.times(1e16).atMost(4e7),
    y.times(2e-17).atMost(12e-9),
    dot([3e9, 2e-8, 1e9], [x, y, idle]).atMost(18),
  ];
  const handles = rows.map((row) => model.add(row));
  model.maximize(dot([3e9, 5e-8], [x, y]));
  const { status, objective, value, dual, reducedCost } = await solve(model);
  expect([status, objective, value(x), value(y)]).toEqual(['optimal', near(36), near(2e-9), near(6e8)]);
  expect([...handles.map(dual), reducedCost(idle)]).toEqual([0, near(1.5e9), near(1), near(-1e9)]);
});

it("plug-ins, starts and progress are in the model's terms", async () => {
  const model = new Model();
  const day = model.integer('day', { lower: 1e9, upper: 1e9 + 10 });
  const dose = model.continuous('dose', { upper: 8e-9 });
  model.add(
    dose
      .times(2e9)
      .plus(day.times(2))
      .atMost(2e9 + 21),
  );
  model.maximize(sum(dose.times(1e9), day.times(3), -3e9));
  const inRange = (low: number, high: number) => low >= 1e9 && high <= 1e9 + 10;
  const seen: boolean[] = [];
  model.use(
    { kind: 'lazy', name: 'least-dose', separate: () => [dose.atLeast(2e-9)] },
    {
      kind: 'propagator',
      name: 'watch',
      propagate({ lower, upper }) {
        seen.push(inRange(lower(day), upper(day)) && upper(dose) <= 8e-9 && upper(dose) > 1e-9);
        return [day.atMost(1e9 + 9)];
      },
    },
    {
      kind: 'heuristic',
      name: 'round',
      suggest({ value }) {
        seen.push(inRange(value(day), value(day)));
        return new Map([
          [day, Math.floor(value(day))],
          [dose, 2e-9],
        ]);
      },
    },
  );
  const start = new Map([
    [day, 1e9],
    [dose, 3e-9],
  ]);
  const values: (number | null)[] = [];
  const onProgress = ({ objective }) => values.push(objective);
  const result = await solve(model, { start, knownSolution: start, onProgress });
  expect([result.objective, result.value(day), result.value(dose)]).toEqual([near(26.5), 1e9 + 8, near(2.5e-9)]);
  expect([result.warnings, seen.length > 0, seen.includes(false)]).toEqual([[], true, false]);
  expect(values.every((value) => value === null || (value > 2.9 && value < 26.6))).toBe(true);
  const { warnings } = await solve(model, {
    start: [
      [day, 1e9],
      [dose, 1e-9],
    ],
  });
  expect(warnings).toEqual(['the start was ignored: it violates a lazy constraint']);
});

it('a range that is the small difference of two numbers keeps its worth', async () => {
  const model = new Model();
  const [x, y, z] = [model.continuous(), model.continuous('y', { lower: 1 }), model.binary()];
  model.add(sum(x, y).atMost(1 + 2 ** -22));
  model.add(sum(x, z).atLeast(0.5));
  model.minimize(z.minus(x.times(2 ** 30)));
  expect(await solve(model)).toMatchObject({ status: 'optimal', objective: expect.closeTo(-255, 3) });
});

it('lazy rows may be all that shows the size of a variable', async () => {
  for (const size of [1e-9, 1e9, 1e13]) {
    const model = new Model();
    const [x, y] = [model.continuous(), model.integer('y', { upper: 5 })];
    model.use({
      kind: 'lazy',
      name: 'room',
      separate: () => [
        x
          .times(2 / size)
          .plus(y)
          .atMost(7.5),
      ],
    });
    model.maximize(x.times(1 / size).plus(y));
    expect(await solve(model)).toMatchObject({ status: 'optimal', objective: near(6.25) });
  }
});

it('sides that stand in for infinity change nothing, and count where they bind', async () => {
  const model = new Model();
  const [x, y] = [model.continuous('x', { upper: 1e15 }), model.integer('y', { upper: 4 })];
  const cap = model.add(x.minus(y).atMost(2.5));
  model.add(sum(x, y).between(1, 1e17));
  model.maximize(x);
  expect((await solve(model)).objective).toBe(6.5);
  model.remove(cap);
  expect(await solve(model)).toMatchObject({ status: 'optimal', objective: 1e15 });
});

it("an unbounded model that misleads HiGHS's presolve is unbounded", async () => {
  for (const type of ['integer', 'continuous'] as const) {
    const model = new Model();
    const free = () => model.continuous(undefined, { lower: -Infinity });
    const x = [
      free(),
      model[type]('b', { lower: 1, upper: 2 }),
      free(),
      model[type]('d', { lower: -Infinity, upper: 3 }),
    ];
    model.add(dot([0, 0, -3, 0], x).atMost(5));
    model.add(dot([3, 0, -2, 2], x).atLeast(-3));
    model.add(dot([-2, 5, -2, 5], x).atMost(29));
    model.add(dot([2, -5, 6, 4], x).atMost(-9));
    model.add(dot([-5, -3, 5, -3], x).atLeast(-10));
    model.maximize(dot([4, -8, -2, -1], x));
    expect((await solve(model)).status).toBe('unbounded');
  }
});

describe("an SDP engine's word", () => {
  /** Minimises X[0][0], or maximises it, with X[0][1] = 30 and X[1][1] = `corner`. */
  function minor(sense: 'minimize' | 'maximize', corner = 1) {
    const model = new Model();
    const matrix = model.psdMatrix('X', 2);
    model.add(matrix.at(0, 1).equals(30));
    model.add(matrix.at(1, 1).equals(corner));
    model[sense](matrix.at(0, 0));
    return model;
  }
  /** Answers for models of two rows with costs, and is honest about the auxiliary ones. */
  const claiming = (change: (honest: SdpResult) => SdpResult): Backend => ({
    name: 'claiming',
    version,
    async solveSdp(formulation, request) {
      const honest = await solveSdp(formulation, request);
      const { columns, rows } = formulation;
      return columns.count === 3 && rows.count === 2 && columns.cost[0] !== 0 ? change(honest) : honest;
    },
  });

  it.each<SdpResult>([
    { status: 'infeasible' },
    // It shows only that every solution is large.
    { status: 'infeasible', ray: Float64Array.of(1e-7, -1e-6) },
    { status: 'unbounded' },
    { status: 'infeasible-or-unbounded', ray: Float64Array.of(-1, 0, 0) },
  ])('is not believed without a true ray (%#)', async (answer) => {
    expect((await solve(minor('minimize'), { backend: claiming(() => answer) })).status).toBe('inaccurate');
  });

  it('is confirmed by a further solve when it comes without one', async () => {
    const backend = claiming(({ status }) => ({ status }));
    expect((await solve(minor('minimize', -1), { backend })).status).toBe('infeasible');
    expect((await solve(minor('maximize'), { backend })).status).toBe('unbounded');
  });

  it('on the bound is replaced by what the duals prove', async () => {
    const boastful = await solve(minor('minimize'), { backend: claiming((honest) => ({ ...honest, bound: 900.05 })) });
    expect(boastful.status).toBe('optimal');
    expect(boastful.bound).toBeLessThanOrEqual(900);
    const early = claiming((honest) => ({ ...honest, values: honest.values?.with(0, 1.1 * honest.values[0]) }));
    expect((await solve(minor('minimize'), { backend: early })).status).toBe('inaccurate');
  });
});
