import { expect, it } from 'vitest';
import { highs } from '../../adapters/highs/index.js';
import type { Backend } from '../../src/backend/index.js';
import { dot, Model, type SolveOptions, solve, sum } from '../../src/index.js';
import { Random } from '../../src/support/random.js';
import { hideRows } from '../support/hidden-rows.js';
import { openLp } from './programmes.js';

/** Capacitated facility location, which engages presolve, several cut families and the heuristics. */
function facilities(sites: number, customers: number): Model {
  const random = new Random(2);
  const model = new Model();
  const open = Array.from({ length: sites }, () => model.binary());
  const served = open.map(() => Array.from({ length: customers }, () => model.binary()));
  const demand = served[0].map(() => 5 + random.below(30));
  for (const customer of demand.keys()) model.add(sum(served.map((own) => own[customer])).atLeast(1));
  for (const [site, own] of served.entries()) {
    model.add(dot(demand, own).atMost(open[site].times(Math.round((40 * customers) / sites) + random.below(30))));
  }
  model.minimize(
    sum(
      open.map((site) => site.times(100 + random.below(100))),
      served.flat().map((each) => each.times(random.below(40))),
    ),
  );
  return hideRows(model, { seed: 1, fractional: false, share: 0.3 });
}

it('a seeded solve repeats exactly, however slowly the clock runs', async () => {
  const trace = async (options: SolveOptions, delay: number) => {
    const model = facilities(10, 30);
    const seen: number[] = [];
    model.use({
      kind: 'cuts',
      name: 'watcher',
      scope: 'global',
      separate({ value }) {
        seen.push(model.variables.reduce((total, each, column) => total + column * value(each), 0));
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, delay);
        return [];
      },
    });
    const { status, objective, bound, nodes, solution } = await solve(model, { nodeLimit: 20, ...options });
    return { status, objective, bound, nodes, values: [...(solution?.values() ?? [])], seen };
  };
  const first = await trace({ seed: 5 }, 0);
  expect(first.seen.length).toBeGreaterThan(20);
  expect(await trace({ seed: 5, timeLimit: 1000, signal: new AbortController().signal }, 3)).toEqual(first);
  expect((await trace({ seed: 6 }, 0)).seen).not.toEqual(first.seen);
});

it('every LP is disposed of, wherever a signal stops the search', async () => {
  let [open, opened] = [0, 0];
  for (const stopAt of [0, 1, 2, 4, 8, 16, 32, 64, 128]) {
    const controller = new AbortController();
    let solves = 0;
    const backend: Backend = {
      ...highs(),
      async openLp(formulation) {
        const lp = await openLp(formulation);
        const [solveLp, dispose] = [lp.solve.bind(lp), lp.dispose.bind(lp)];
        [open, opened] = [open + 1, opened + 1];
        if (stopAt === 0) controller.abort();
        return Object.assign(lp, {
          solve(limits: Parameters<typeof solveLp>[0]) {
            if (++solves === stopAt) controller.abort();
            return solveLp(limits);
          },
          dispose() {
            open--;
            dispose();
          },
        });
      },
    };
    const result = await solve(facilities(10, 30), { backend, signal: controller.signal });
    expect([result.status, solves, open]).toEqual(['interrupted', stopAt, 0]);
  }
  expect(opened).toBeGreaterThan(9);
});
