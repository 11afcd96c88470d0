import { dot, sum } from '../../model/expression.js';
import { Model } from '../../model/model.js';
import type { Result } from '../../model/result.js';
import { area } from '../case.js';
import { expectStatus, expectThat } from '../support/expect.js';
import { always } from '../support/plugins.js';

function expectConflict(result: Result, rows: readonly string[], bounds: readonly string[]): void {
  expectStatus(result, 'infeasible');
  const { conflict } = result;
  const found = JSON.stringify([conflict?.rows, conflict?.bounds, conflict?.irreducible]);
  expectThat(found === JSON.stringify([rows, bounds, true]), `the conflict is ${JSON.stringify(conflict)}`);
}

export const conflictCases = [
  area('conflict', 'lp')(
    'lp',
    'an infeasible LP is explained by just the rows and bounds at fault',
    async ({ solve }) => {
      const model = new Model();
      const [x, y, z] = model.reals('x', 3, { upper: 4 });
      model.add(sum(x, z).atMost(7), 'harmless');
      model.add(sum(x, y).atLeast(7), 'demand');
      model.add(y.minus(z).atMost(3), 'balance');
      model.add(y.atMost(2), 'supply');
      expectConflict(await solve(model, { explain: true }), ['demand', 'supply'], ['x[0]']);
    },
  ),

  area('conflict', 'milp')('milp', 'so is a model that only integrality makes infeasible', async ({ solve }) => {
    const model = new Model();
    const [x, y, z] = model.integers('x', 3, { upper: 9 });
    model.add(sum(x, y, z).atMost(20), 'harmless');
    model.add(dot([2, 2], [x, y]).atLeast(7), 'least');
    model.add(y.minus(z).atMost(3), 'balance');
    model.add(dot([3, 3], [x, y]).atMost(11), 'most');
    expectConflict(await solve(model, { explain: true }), ['least', 'most'], []);
  }),

  area('conflict', 'milp', 'lazy')('lazy', 'lazy rows and indicator constraints take part', async ({ solve }) => {
    const model = new Model();
    const [open, flow] = [model.binary('open'), model.continuous('flow', { lower: 3, upper: 8 })];
    model.addIndicator(open, 0, flow.atMost(1), 'closed');
    model.use(always(open.atMost(0)));
    expectConflict(await solve(model, { explain: true }), ['open <= 0', 'closed'], ['flow']);
  }),
];
