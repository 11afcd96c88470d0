import { dot, sum } from '../../model/expression.js';
import type { Model } from '../../model/model.js';
import type { Result } from '../../model/result.js';
import { load } from '../../solve/load.js';
import { area, type ConformanceCase } from '../case.js';
import { expectAllClose, expectClose, expectOptimal, expectStatus, expectThat } from '../support/expect.js';
import { knapsack, production } from '../support/models.js';

/** A case on a model that has been loaded and solved once. */
function loaded<Parts extends { readonly model: Model }>(
  make: ReturnType<typeof area>,
  name: string,
  title: string,
  build: () => Parts,
  check: (parts: Parts, solve: () => Promise<Result>) => Promise<void>,
): ConformanceCase {
  return make(name, title, async ({ backend }) => {
    const parts = build();
    const { solve, dispose } = load(parts.model, { backend });
    try {
      expectStatus(await solve(), 'optimal');
      await check(parts, solve);
    } finally {
      dispose();
    }
  });
}

const [lp, withDuals, milp] = [area('loaded', 'lp'), area('loaded', 'lp', 'duals'), area('loaded', 'milp')];

export const loadedCases = [
  loaded(lp, 'numbers', 'new bounds, sides and costs take effect', production, async ({ model, x, rows }, solve) => {
    model.setBounds(x, { upper: 1 });
    expectOptimal(await solve(), 33);
    model.setSides(rows[1], { upper: 8 });
    expectOptimal(await solve(), 23);
    model.setCost(x, -1);
    expectOptimal(await solve(), 20);
  }),

  loaded(lp, 'rows', 'rows come, go and change', production, async ({ model, x, y, rows }, solve) => {
    const limit = model.add(sum(x, y).atMost(7));
    expectOptimal(await solve(), 33);
    model.remove(rows[1]);
    expectOptimal(await solve(), 35);
    model.setCoefficient(limit, y, 2);
    expectOptimal(await solve(), 19.5);
    model.minimize(dot([-1, 1], [x, y]).plus(10));
    expectOptimal(await solve(), 6);
  }),

  loaded(withDuals, 'columns', 'a new column is priced', production, async ({ model, rows }, solve) => {
    const z = model.continuous('z');
    model.setCoefficient(rows[2], z, 3);
    model.setCost(z, 2);
    expectClose('the reduced cost', (await solve()).reducedCost(z), -1);
    model.setCost(z, 6);
    const result = await solve();
    expectOptimal(result, 42);
    expectAllClose('the duals', rows.map(result.dual), [0, 0.5, 2]);
  }),

  loaded(withDuals, 'rays', 'a solve without an optimum has its ray', production, async ({ model, x, rows }, solve) => {
    model.setBounds(x, { lower: 5 });
    const { farkasRay } = await solve();
    expectThat(farkasRay && farkasRay.dual(rows[0]) < 0, 'no Farkas ray calls on the row at fault');
    for (const row of [rows[0], rows[2]]) model.remove(row);
    const { unboundedRay } = await solve();
    expectThat(unboundedRay && unboundedRay.value(x) > 0, 'no unbounded ray raises the free variable');
    model.setBounds(x, { upper: 5 });
    expectOptimal(await solve(), 45);
  }),

  loaded(milp, 'milp', 'the last solution counts only while it is one', knapsack, async ({ model, items }, solve) => {
    model.setBounds(items[1], { upper: 0 });
    expectOptimal(await solve(), 18);
    model.setBounds(items[1], { upper: 1 });
    expectOptimal(await solve(), 21);
  }),
];
