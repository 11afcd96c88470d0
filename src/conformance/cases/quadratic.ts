import { dot, sum } from '../../model/expression.js';
import { Model } from '../../model/model.js';
import { Random } from '../../support/random.js';
import { area } from '../case.js';
import { expectClose, expectOptimal, expectStatus, expectValues } from '../support/expect.js';
import { FREE } from '../support/models.js';
import { forEachInstance } from '../support/random-program.js';

const convex = area('quadratic', 'lp');
const mixed = area('quadratic', 'milp');

/** A solution converges like the square root of the gap. */
const POINT_ACCURACY = 2e-3;

/** The point of x + y <= 1 that is nearest to (1, 2): (0, 1), at the squared distance 2, with the dual -2. */
function projection() {
  const model = new Model();
  const [x, y] = [model.continuous('x', FREE), model.continuous('y', FREE)];
  const row = model.add(sum(x, y).atMost(1));
  const distance = sum([x.minus(1), y.minus(2)].map((side) => side.times(side)));
  model.minimize(distance);
  return { model, x, y, row, distance };
}

export const quadraticCases = [
  convex('minimum', 'a convex objective is minimised, and a concave one maximised', async ({ solve }) => {
    const { model, x, y, distance } = projection();
    const result = await solve(model);
    expectOptimal(result, 2);
    expectValues(result, [x, y], [0, 1], POINT_ACCURACY);
    model.maximize(sum(7).minus(distance));
    expectOptimal(await solve(model), 5);
  }),

  convex('cross-term', 'a product of two variables counts once', async ({ solve }) => {
    const model = new Model();
    const [x, y] = [model.continuous('x', FREE), model.continuous('y', FREE)];
    model.minimize(sum(x.times(x), x.times(y), y.times(y), x.times(-3)));
    expectOptimal(await solve(model), -3);
  }),

  area('quadratic', 'lp', 'duals')('duals', 'duals have the signs that they have in an LP', async ({ solve }) => {
    const { model, row, distance } = projection();
    expectClose('the dual', (await solve(model)).dual(row), -2, POINT_ACCURACY);
    model.maximize(distance.times(-1));
    expectClose('the dual', (await solve(model)).dual(row), 2, POINT_ACCURACY);
  }),

  convex('statuses', 'a QP may be infeasible, or unbounded where it is flat', async ({ solve }) => {
    const { model, x, y } = projection();
    model.minimize(x.minus(y).times(x.minus(y)).plus(x));
    expectStatus(await solve(model), 'unbounded');
    model.add(sum(x, y).atLeast(2));
    expectStatus(await solve(model), 'infeasible');
  }),

  mixed('switched', 'a convex objective goes together with integer variables in the rows', async ({ solve }) => {
    const model = new Model();
    const [x, steps] = [model.continuous('x'), model.integer('steps', { upper: 9 })];
    model.add(x.between(0, 20));
    model.add(x.atMost(steps.times(2)));
    model.minimize(x.minus(5).times(x.minus(5)).plus(steps.times(1.5)));
    expectOptimal(await solve(model), 4);
  }),

  mixed('binary', 'products of binaries agree with enumeration', async ({ solve, seed }) => {
    const random = new Random(seed);
    await forEachInstance(8, async (index) => {
      const model = new Model();
      const x = model.binaries('x', 5);
      const entries = x.map(() => x.map(() => random.below(13) - 6));
      const sign = index % 2 === 0 ? 1 : -1;
      model.add(sum(x).atMost(3));
      model[sign > 0 ? 'minimize' : 'maximize'](sum(x.map((each, i) => each.times(dot(entries[i], x)))));
      let best = 0;
      for (let set = 0; set < 2 ** x.length; set++) {
        const ones = [...x.keys()].filter((i) => set & (1 << i));
        const value = ones.flatMap((i) => ones.map((j) => entries[i][j])).reduce((total, entry) => total + entry, 0);
        if (ones.length <= 3 && sign * value < sign * best) best = value;
      }
      expectOptimal(await solve(model), best);
    });
  }),
];
