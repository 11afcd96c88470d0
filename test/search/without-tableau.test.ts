import { dot, Model, solve, sum } from 'cutwork';
import { expect, it } from 'vitest';
import glpk from '../../examples/glpk-adapter.js';

it('GLPK, which offers no tableau, closes a lot-sizing model at the root', async () => {
  const demand = [40, 70, 10, 60, 30, 90, 20, 50];
  const [setupCost, holdingCost] = [150, 2];
  const model = new Model();
  const [setup, made, stock] = (['binary', 'continuous', 'continuous'] as const).map((kind) =>
    demand.map(() => model[kind]()),
  );
  for (const [period, wanted] of demand.entries()) {
    model.add(sum(made[period], stock[period - 1] ?? 0).equals(stock[period].plus(wanted)));
  }
  model.minimize(dot([setupCost, holdingCost], [sum(setup), sum(stock)]));
  const separate = () => made.map((amount, period) => amount.atMost(setup[period].times(1000)));
  model.use({ kind: 'lazy', name: 'setups', fractional: true, separate });

  // Wagner and Whitin: each lot covers a run of periods.
  const best = [0];
  for (const last of demand.keys()) {
    const lotFrom = (first: number) =>
      demand
        .slice(first, last + 1)
        .reduce((cost, wanted, wait) => cost + holdingCost * wait * wanted, best[first] + setupCost);
    best.push(Math.min(...best.map((_, first) => lotFrom(first))));
  }
  const result = await solve(model, { backend: glpk(), nodeLimit: 1 });
  expect(result.status).toBe('optimal');
  expect(result.objective).toBeCloseTo(best[demand.length], 5);
});
