import { dot, sum } from '../../model/expression.js';
import { Model } from '../../model/model.js';
import { area } from '../case.js';
import { expectAllClose, expectClose, expectStatus, expectThat } from '../support/expect.js';
import { FREE } from '../support/models.js';

const farkas = area('rays', 'lp', 'duals');

export const rayCases = [
  farkas('farkas', 'an infeasible LP has multipliers that prove it, alike in both senses', async ({ solve }) => {
    for (const sense of ['minimize', 'maximize'] as const) {
      const model = new Model();
      const [x, y] = [model.continuous('x', { upper: 4 }), model.continuous('y', FREE)];
      const rows = model.add([sum(x, y).atLeast(7), y.times(2).atMost(4)]);
      model[sense](dot([3, 1], [x, y]));
      const result = await solve(model);
      expectStatus(result, 'infeasible');
      expectThat(result.farkasRay, 'the result has no Farkas ray');
      const { violation, dual, reducedCost } = result.farkasRay;
      expectThat(violation > 0, `the violation is ${violation}`);
      const rates = [...rows.map(dual), ...[x, y].map(reducedCost)].map((rate) => rate / violation);
      expectAllClose('the ray', rates, [1, -0.5, -1, 0]);
    }
  }),

  area('rays', 'lp')('unbounded', 'an unbounded LP has a direction that improves for ever', async ({ solve }) => {
    const model = new Model();
    const [x, y, z] = [model.continuous('x'), model.continuous('y', FREE), model.continuous('z', { upper: 5 })];
    model.add(dot([1, 2, 1], [x, y, z]).equals(3));
    model.maximize(sum(x, y, z, 10));
    const result = await solve(model);
    expectStatus(result, 'unbounded');
    expectThat(result.unboundedRay, 'the result has no unbounded ray');
    const { value } = result.unboundedRay;
    expectThat(value(x) > 0, `x changes by ${value(x)}`);
    expectAllClose('the ray', [value(y) / value(x), value(z)], [-0.5, 0]);
    expectClose("the objective's rate", value(sum(x, y, z, 10)), value(x) / 2);
  }),
];
