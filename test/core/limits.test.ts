import { describe, expect, it } from 'vitest';
import { dot, Model, type Progress, type Result, type SolveMethod, solve, sum } from '../../src/index.js';
import { hardModel } from '../support/random-models.js';

function expectIncumbentAndBound(result: Result) {
  expect(result.solution).not.toBeNull();
  expect(result.bound).toBeGreaterThanOrEqual(-1e-6);
  expect(result.bound).toBeLessThan(result.objective as number);
}

describe.each<SolveMethod>(['engine', 'branch-and-cut', 'solve-again'])('%s', (method) => {
  it('keeps its incumbent and bound at a time limit', async () => {
    const result = await solve(hardModel().model, { method, timeLimit: 1.5 });
    expect(result.status).toBe('time-limit');
    expectIncumbentAndBound(result);
  });

  it('keeps its incumbent and bound when a timer aborts it', async () => {
    const controller = new AbortController();
    const onProgress = ({ bound, nodes }: Progress) => {
      if (bound !== null && nodes > 5) setTimeout(() => controller.abort(), 10);
    };
    const result = await solve(hardModel().model, { method, signal: controller.signal, onProgress });
    expect(result.status).toBe('interrupted');
    expectIncumbentAndBound(result);
  });

  it('has a status for the node limit and one for the gap', async () => {
    const { model } = hardModel();
    const limited = await solve(model, { method, nodeLimit: 20 });
    expect(limited.status).toBe('node-limit');
    expect(limited.nodes).toBeLessThanOrEqual(21);
    model.minimize(sum(model.variables.slice(40), 1000));
    const loose = await solve(model, { method, gap: 0.5 });
    expect(loose.status).toBe('gap-limit');
    expectIncumbentAndBound(loose);
  });

  it('returns the start when there is no time at all', async () => {
    const model = new Model();
    const x = model.binary();
    model.maximize(x);
    const expected = { objective: 0, bound: null };
    expect(await solve(model, { method, timeLimit: 0, start: [] })).toMatchObject({
      status: 'time-limit',
      ...expected,
    });
    const result = await solve(model, { method, signal: AbortSignal.abort() });
    expect(result).toMatchObject({ status: 'interrupted', objective: null, solution: null });
    expect(() => result.value(x)).toThrow(/no solution; its status is interrupted/);
  });

  it('ends on free integers that no branching can settle', async () => {
    const model = new Model();
    const [x, y, z] = [0, 1, 2].map(() => model.integer(undefined, { lower: -Infinity }));
    model.add(y.times(4).equals(z));
    model.add(x.times(8).plus(z).equals(-19));
    expect(['infeasible', 'time-limit']).toContain((await solve(model, { method, timeLimit: 0.5 })).status);
  });

  it('tells infeasible from unbounded', async () => {
    const model = new Model();
    const [x, y] = [model.continuous(), model.integer(undefined, { upper: 5 })];
    model.maximize(x);
    expect((await solve(model, { method })).status).toBe('unbounded');
    model.add(y.times(2).equals(3));
    expect((await solve(model, { method })).status).toBe('infeasible');
  });

  it("finishes Beale's cycling LP and an assignment LP full of ties", async () => {
    const beale = new Model();
    const x = [0, 1, 2, 3].map(() => beale.continuous());
    beale.add(dot([0.25, -60, -0.04, 9], x).atMost(0));
    beale.add(dot([0.5, -90, -0.02, 3], x).atMost(0));
    beale.add(x[2].atMost(1));
    beale.minimize(dot([-0.75, 150, -0.02, 6], x));
    expect((await solve(beale, { method })).objective).toBeCloseTo(-0.05, 9);

    const ties = new Model();
    const grid = Array.from({ length: 40 }, () => Array.from({ length: 40 }, () => ties.continuous()));
    grid.forEach((line, i) => {
      ties.add(sum(line).equals(1));
      ties.add(sum(grid.map((other) => other[i])).equals(1));
    });
    ties.minimize(sum(grid.flat()));
    expect((await solve(ties, { method })).objective).toBeCloseTo(40, 9);
  });

  it.each([1e3, 1e7, 1e9])('is not fooled by a big-M of %d', async (bigM) => {
    const model = new Model();
    const [open, other] = [model.binary('open'), model.binary('other')];
    const [flow, detour] = [model.continuous('flow'), model.continuous('detour')];
    model.add(flow.atMost(open.times(bigM)));
    model.add(detour.times(1e-8).atMost(other.times(1e-2)));
    model.add(flow.atLeast(1));
    model.minimize(dot([100, 1, 1, 1], [open, other, flow, detour]));
    const result = await solve(model, { method });
    expect(result).toMatchObject({ status: 'optimal', objective: 101 });
    expect(result.maxViolation).toBeLessThan(1e-6);
  });
});
