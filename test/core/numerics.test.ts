import { describe, expect, it } from 'vitest';
import { highs } from '../../adapters/highs/index.js';
import type { Backend } from '../../src/backend/index.js';
import { dot, Model, solve, sum } from '../../src/index.js';
import { Random } from '../../src/support/random.js';

interface Knapsack {
  readonly weights: readonly number[];
  readonly values: readonly number[];
  readonly capacity: number;
  readonly constant?: number;
}

function modelOf({ weights, values, capacity, constant = 0 }: Knapsack, lazy = false): Model {
  const model = new Model();
  const x = weights.map(() => model.binary());
  const room = dot(weights, x).atMost(capacity);
  if (lazy) model.use({ kind: 'lazy', name: 'room', separate: () => [room] });
  else model.add(room);
  model.maximize(dot(values, x).plus(constant));
  return model;
}

function enumerate({ weights, values, capacity, constant = 0 }: Knapsack): number {
  let best = 0;
  for (let set = 0; set < 1 << weights.length; set++) {
    const total = (list: readonly number[]) => list.reduce((all, each, item) => all + ((set >> item) & 1) * each, 0);
    if (total(weights) <= capacity) best = Math.max(best, total(values));
  }
  return best + constant;
}

/** Ten knapsacks of nine items; `change` replaces parts of an ordinary one. */
function knapsacks(change: (plain: Knapsack) => Partial<Knapsack>): Knapsack[] {
  const random = new Random(1);
  return Array.from({ length: 10 }, () => {
    const weights = Array.from({ length: 9 }, () => 5 + random.below(30));
    const plain = { weights, values: weights.map((weight) => weight + random.below(9)), capacity: 70 };
    return { ...plain, ...change(plain) };
  });
}

const scaled = (factor: number) => knapsacks(({ values }) => ({ values: values.map((value) => value * factor) }));

describe.each(['engine', 'branch-and-cut', 'solve-again'] as const)('method %s', (method) => {
  const run = (knapsack: Knapsack, gap = 0) => solve(modelOf(knapsack, method === 'solve-again'), { method, gap });

  it.each([0, 1e-7])('a gap on tiny costs and the constant %d stops early, with a valid bound', async (constant) => {
    const statuses = new Set<string>();
    for (const knapsack of scaled(1e-8).map((each) => ({ ...each, constant }))) {
      const { status, objective, bound } = await run(knapsack, 0.3);
      statuses.add(status);
      expect(status === 'optimal' ? objective : bound).toBeGreaterThan(enumerate(knapsack) - 1e-14);
    }
    expect(statuses).toContain('gap-limit');
  });

  it.each([
    ...[1e6, 1e9, 1e12].map((unit): [string, Knapsack[]] => [
      `weights near ${unit}`,
      knapsacks(({ weights }) => ({
        weights: weights.map((weight) => unit * (1 + (weight % 3)) + (weight % 8)),
        capacity: 8 * unit + 10,
      })),
    ]),
    ['a constant of 1e13', knapsacks(() => ({ constant: 1e13 }))],
    ['values near 1e12', knapsacks(({ values }) => ({ values: values.map((value) => 1e12 + value) }))],
  ])('is exact with %s', async (_, cases) => {
    for (const knapsack of cases) {
      expect(await run(knapsack)).toMatchObject({ status: 'optimal', objective: enumerate(knapsack) });
    }
  });

  it('solves with costs near 1e25', async () => {
    for (const knapsack of scaled(1e25)) {
      const { status, objective } = await run(knapsack);
      expect(status).toBe('optimal');
      expect((objective as number) / enumerate(knapsack)).toBeCloseTo(1, 12);
    }
  });

  it.each([1e12, 1e16, 1e25])('is exact beside a penalty of %d', async (penalty) => {
    for (const knapsack of knapsacks(({ values }) => ({ values: values.with(0, -penalty) }))) {
      expect(await run(knapsack)).toMatchObject({ status: 'optimal', objective: enumerate(knapsack) });
    }
  });

  it('is inaccurate, with a valid bound, where one cost drowns the others and the constant cancels it', async () => {
    for (const knapsack of knapsacks(({ values }) => ({ values: values.with(0, 1e25), constant: -1e25 }))) {
      const { status, bound } = await run(knapsack);
      expect(status).toBe('inaccurate');
      expect(bound).toBeGreaterThanOrEqual(enumerate(knapsack));
    }
  });
});

it('an optimum that loses a whole unit on rounding is solved again', async () => {
  const model = modelOf({ weights: [1, 1], values: [1e8, 1e8 + 1], capacity: 1 });
  const solveMilp = async () => ({ status: 'optimal', values: Float64Array.of(1, 1e-7) }) as const;
  expect(await solve(model, { backend: { ...highs(), solveMilp } })).toMatchObject({ objective: 1e8 + 1 });
});

it.each([1, 0])('branch-and-cut leaves an endless branch, with costs times %d', async (factor) => {
  const model = new Model();
  const [x, y, z] = [model.integer(), model.integer(), model.binary()];
  model.add(dot([2, -2, 1], [x, y, z]).equals(1));
  model.minimize(sum(x, y, z.times(10)).times(factor));
  const result = await solve(model, { method: 'branch-and-cut', nodeLimit: 2000 });
  expect(result).toMatchObject({ status: 'optimal', objective: 10 * factor });
});

it('the node limit covers the solves that decide unboundedness', async () => {
  const limits: number[] = [];
  const backend: Backend = {
    name: 'scripted',
    version: async () => '1',
    solveMilp: async (_, { run }) => ({
      status: limits.push(run.nodeLimit) === 1 ? 'infeasible-or-unbounded' : 'node-limit',
      nodes: Math.min(3, run.nodeLimit),
    }),
  };
  const model = new Model();
  model.maximize(model.integer());
  expect(await solve(model, { backend, nodeLimit: 5 })).toMatchObject({ status: 'node-limit', nodes: 5 });
  expect(limits).toEqual([5, 2]);
});
