import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { builtinSdp } from '../../adapters/builtin-sdp/index.js';
import { dot, InputError, Model, solve, sum } from '../../src/index.js';
import { objectiveAt } from '../../src/model/formulation.js';
import { Random } from '../../src/support/random.js';
import { Run } from '../../src/support/run.js';
import { loadModelInstance } from '../support/graph-files.js';
import { hasInstances, instanceTable } from '../support/instances.js';

/** A model built around a point and multipliers that meet the optimality conditions, and its optimum. */
function plantedModel(seed) {
  const random = new Random(seed);
  const model = new Model();
  const items = [];
  // Sides around a value, and a multiplier with the sign that the active one allows.
  const sides = (value) =>
    [
      { lower: value, upper: value, multiplier: random.normal() },
      { lower: value, upper: Infinity, multiplier: random.next() },
      { lower: value - 2, upper: value, multiplier: -random.next() },
      { lower: value - 1, upper: value + 3, multiplier: 0 },
      { lower: -Infinity, upper: value + 1, multiplier: 0 },
      { lower: -Infinity, upper: Infinity, multiplier: 0 },
    ][random.below(6)];
  const traces = [];
  for (let block = 1 + random.below(3); block > 0; block--) {
    const order = 1 + random.below(5);
    const matrix = model.psdMatrix(`X${block}`, order);
    const v = Array.from({ length: order }, () => random.normal());
    const squares = Math.hypot(...v) ** 2;
    for (let i = 0; i < order; i++) {
      for (let j = 0; j <= i; j++) {
        const slack = Number(i === j) - (v[i] * v[j]) / squares;
        items.push({ variable: matrix.at(i, j), value: v[i] * v[j], cost: (i === j ? 1 : 2) * slack });
      }
    }
    traces.push(matrix.trace().atMost(squares + 5));
    for (let scalar = random.below(3); scalar > 0; scalar--) {
      const value = 3 * random.normal();
      const { lower, upper, multiplier } = sides(value);
      items.push({ variable: model.continuous(undefined, { lower, upper }), value, cost: multiplier });
    }
  }
  for (const trace of traces) model.add(trace);
  for (let row = random.below(8); row > 0; row--) {
    const terms = items.filter(() => random.next() < 0.5).map((item) => ({ item, factor: random.normal() }));
    const { lower, upper, multiplier } = sides(
      terms.reduce((total, { item, factor }) => total + factor * item.value, 0),
    );
    const expression = sum(terms.map(({ item, factor }) => item.variable.times(factor)));
    for (const { item, factor } of terms) item.cost += multiplier * factor;
    for (const scale of random.next() < 0.3 ? [1, 1024] : [1])
      model.add(expression.times(scale).between(scale * lower, scale * upper));
  }
  const sign = random.below(2) ? 1 : -1;
  const objective = sum(items.map(({ variable, cost }) => variable.times(sign * cost))).plus(7);
  model[sign > 0 ? 'minimize' : 'maximize'](objective);
  return { model, optimum: 7 + sign * items.reduce((total, { value, cost }) => total + value * cost, 0) };
}

/** The Lovász number of an odd cycle, which is also the multiplier of its first row. */
function cycleTheta(order) {
  const model = new Model();
  const x = model.psdMatrix('X', order);
  model.add(x.trace().equals(1));
  for (let i = 0; i < order; i++) model.add(x.at(i, (i + 1) % order).equals(0));
  model.maximize(x.dot(Array.from({ length: order }, () => new Array(order).fill(1))));
  return { model, formulation: model.formulate(), theta: order / (1 + 1 / Math.cos(Math.PI / order)) };
}

describe.each([
  { method: 'interior-point', kernels: 'simd' },
  { method: 'interior-point', kernels: 'plain' },
  { method: 'splitting', kernels: 'simd' },
  { method: 'splitting', kernels: 'plain' },
])('$method on $kernels kernels', (options) => {
  const backend = builtinSdp(options);

  it('finds planted optima, with every kind of column and row', async () => {
    await fc.assert(
      fc.asyncProperty(fc.nat(), async (seed) => {
        const { model, optimum } = plantedModel(seed);
        const { status, objective } = await solve(model, { backend });
        expect(status).toBe('optimal');
        expect(Math.abs(objective - optimum)).toBeLessThan(1e-5 * (10 + Math.abs(optimum)));
      }),
      { numRuns: 100, endOnFailure: true },
    );
  });

  it.each([1e-9, 1e9])('is as accurate with costs of %d', async (scale) => {
    const { formulation, theta } = cycleTheta(9);
    const columns = { ...formulation.columns, cost: formulation.columns.cost.map((cost) => scale * cost) };
    const { values } = await backend.solveSdp({ ...formulation, columns }, { run: new Run() });
    expect(objectiveAt(formulation, values)).toBeCloseTo(theta, 5);
  });

  it('gives values and duals of solves that run at the same time', async () => {
    const cases = [5, 21, 33].map(cycleTheta);
    const results = await Promise.all(
      cases.map(({ formulation }) => backend.solveSdp(formulation, { run: new Run() })),
    );
    cases.forEach(({ formulation, theta }, i) => {
      expect(objectiveAt(formulation, results[i].values)).toBeCloseTo(theta, 5);
      expect(results[i].duals[0]).toBeCloseTo(theta, 5);
    });
  });

  it.each([
    ['infeasible', 'a minor is negative', (x) => [x.trace().atMost(2), x.at(0, 1).atLeast(1.5)]],
    ['infeasible', 'dependent rows disagree', (x) => [x.trace().equals(1), x.trace().times(2).equals(3)]],
    ['infeasible', 'an empty row fails', (x) => [x.at(0, 0).times(0).atLeast(1)]],
    ['infeasible', 'a bound forbids it', (x, t) => [x.at(0, 0).plus(t).atMost(-3)]],
    ['unbounded', 'only a difference is fixed', (x) => [dot([1, -1], [x.at(0, 0), x.at(1, 1)]).equals(1)]],
  ])('says %s when %s', async (status, _, rows) => {
    const model = new Model();
    const x = model.psdMatrix('X', 2);
    for (const row of rows(x, model.continuous('t', { lower: -2, upper: 2 }))) model.add(row);
    model.maximize(x.at(0, 1));
    expect((await solve(model, { backend })).status).toBe(status);
  });

  it('hands out the multipliers that show infeasibility, and the direction that shows unboundedness', async () => {
    const rayOf = async (rows) => {
      const model = new Model();
      const x = model.psdMatrix('X', 2);
      for (const row of rows(x)) model.add(row);
      model.maximize(x.at(0, 1));
      const { ray } = await backend.solveSdp(model.formulate(), { run: new Run() });
      return ray.map((value) => value / Math.hypot(...ray));
    };
    // The combination `onTrace * trace + onEntry * X01` is nowhere positive on the cone, but its side is.
    const [onTrace, onEntry] = await rayOf((x) => [x.trace().times(8).atMost(16), x.at(0, 1).atLeast(1.5)]);
    expect(8 * onTrace + Math.abs(onEntry) / 2).toBeLessThan(1e-6);
    expect(16 * onTrace + 1.5 * onEntry).toBeGreaterThan(1e-3);
    const [a, b, c] = await rayOf((x) => [dot([1, -4], [x.at(0, 0), x.at(1, 1)]).equals(1)]);
    expect(a - 4 * c).toBeCloseTo(0, 5);
    expect(Math.min(a, b)).toBeGreaterThan(0.01);
    expect(a * c - b * b).toBeGreaterThan(-1e-6);
  });

  it.each([
    ['iteration-limit', () => ({ run: new Run(), iterationLimit: 3 })],
    ['time-limit', () => ({ run: new Run({ timeLimit: 0 }) })],
    ['interrupted', () => ({ run: new Run({ signal: AbortSignal.abort() }) })],
  ])('returns a finite point on %s', async (status, request) => {
    const result = await backend.solveSdp(cycleTheta(21).formulation, request());
    expect(result.status).toBe(status);
    expect(result.iterations).toBeLessThanOrEqual(3);
    expect([...result.values, ...result.duals].every(Number.isFinite)).toBe(true);
  });
});

it('splitting resumes from a warm start', async () => {
  const backend = builtinSdp({ method: 'splitting' });
  const { formulation } = cycleTheta(41);
  const cold = await backend.solveSdp(formulation, { run: new Run(), tolerance: 1e-7 });
  const warm = await backend.solveSdp(formulation, { run: new Run(), tolerance: 1e-5, warmStart: cold });
  expect([cold.status, warm.status]).toEqual(['optimal', 'optimal']);
  expect(warm.iterations).toBeLessThanOrEqual(5);
});

it('refuses unknown options and methods', () => {
  expect(() => builtinSdp({ method: 'simplex' })).toThrow(InputError);
  expect(() => builtinSdp({ kernel: 'plain' })).toThrow(/kernel/);
});

describe.skipIf(!hasInstances)('SDPLIB', () => {
  // The model is SDPA's dual problem.
  const STATUSES = { 'primal infeasible': 'unbounded', 'dual infeasible': 'infeasible' };

  it.each(instanceTable('known.tsv').filter(({ file }) => file.startsWith('sdplib/')))(
    '$file is $value',
    async ({ file, value }) => {
      const { status, objective } = await solve(await loadModelInstance(file));
      const isIllPosed = file.includes('hinf1');
      expect(isIllPosed ? ['optimal', 'inaccurate'] : [STATUSES[value] ?? 'optimal']).toContain(status);
      if (!STATUSES[value]) expect(Math.abs(objective / Number(value) - 1)).toBeLessThan(isIllPosed ? 1e-4 : 1e-5);
    },
  );

  it.each([
    ['infp1', 'unbounded'],
    ['infd1', 'infeasible'],
  ])('splitting finds that %s is %s', async (name, status) => {
    const model = await loadModelInstance(`sdplib/${name}.dat-s`);
    expect((await solve(model, { backend: builtinSdp({ method: 'splitting' }) })).status).toBe(status);
  });

  it.each([
    ['truss2', -123.3804],
    ['truss5', -132.6357],
    ['control3', 13.63327],
    ['gpp124-1', -7.343076],
  ])('%s, with its rounding remnants or lack of interior, is %d', async (name, value) => {
    const { status, objective } = await solve(await loadModelInstance(`sdplib-large/${name}.dat-s.gz`));
    expect(status).toBe('optimal');
    expect(Math.abs(objective / value - 1)).toBeLessThan(1e-6);
  });

  it('hands over to the interior-point method when splitting makes no headway', async () => {
    const result = await solve(await loadModelInstance('sdplib/control1.dat-s'), { tolerance: 1e-5 });
    expect(result.status).toBe('optimal');
    expect(result.objective).toBeCloseTo(17.78463, 3);
  });
});
