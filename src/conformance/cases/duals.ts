import { dot, sum } from '../../model/expression.js';
import { Model } from '../../model/model.js';
import { area } from '../case.js';
import { expectAllClose, expectClose } from '../support/expect.js';
import { FREE, production } from '../support/models.js';

const duals = area('duals', 'lp', 'duals');

export const dualCases = [
  duals('maximum', 'in a maximum, a binding upper side has a positive dual', async ({ solve }) => {
    const { model, rows } = production();
    expectAllClose('the dual', rows.map((await solve(model)).dual), [0, 1.5, 1]);
  }),

  duals('minimum', 'in a minimum, a binding upper side has a negative dual', async ({ solve }) => {
    const { model, x, y, rows } = production();
    model.minimize(dot([-3, -5], [x, y]));
    expectAllClose('the dual', rows.map((await solve(model)).dual), [0, -1.5, -1]);
  }),

  duals('lower-side', 'in a minimum, a binding lower side has a positive dual', async ({ solve }) => {
    const model = new Model();
    const variables = [model.continuous(), model.continuous()];
    const rows = [model.add(dot([1, 2], variables).atLeast(4)), model.add(dot([3, 1], variables).atLeast(6))];
    model.minimize(sum(variables));
    expectAllClose('the dual', rows.map((await solve(model)).dual), [0.4, 0.2]);
  }),

  duals('equation', "an equation's dual may have either sign", async ({ solve }) => {
    const model = new Model();
    const [x, y] = [model.continuous('x', FREE), model.continuous('y', FREE)];
    const rows = [model.add(sum(x, y).equals(4)), model.add(x.minus(y).equals(2))];
    model.minimize(dot([1, 3], [x, y]));
    expectAllClose('the dual', rows.map((await solve(model)).dual), [2, -1]);
  }),

  duals('ranged-row', 'a ranged row has one dual, that of its binding side', async ({ solve }) => {
    const model = new Model();
    const [x, y] = [model.continuous(), model.continuous()];
    const row = model.add(sum(x, y).between(2, 5));
    model.minimize(dot([2, 3], [x, y]));
    expectClose('the dual at the lower side', (await solve(model)).dual(row), 2);
    model.minimize(dot([-2, -3], [x, y]));
    expectClose('the dual at the upper side', (await solve(model)).dual(row), -3);
  }),

  duals('single-variable-rows', 'rows that presolve would turn into bounds keep their duals', async ({ solve }) => {
    const model = new Model();
    const x = model.continuous();
    const rows = [x.atMost(9), x.times(-2).atLeast(-8), x.atMost(5)].map((row) => model.add(row));
    model.maximize(x.times(6));
    expectAllClose('the dual', rows.map((await solve(model)).dual), [0, -3, 0]);
  }),

  duals('positions', 'empty and free rows do not shift the duals after them', async ({ solve }) => {
    const model = new Model();
    const total = sum(model.continuous(), model.continuous());
    const rows = [sum().atMost(1), total.between(-Infinity, Infinity), total.atMost(3)].map((row) => model.add(row));
    model.maximize(total.times(2));
    expectAllClose('the dual', rows.map((await solve(model)).dual), [0, 0, 2]);
  }),

  duals('reduced-costs', 'variables at their bounds are priced', async ({ solve }) => {
    const model = new Model();
    const variables = [model.continuous('x', { upper: 1 }), model.continuous('y'), model.continuous('z')];
    model.add(sum(variables).atMost(4));
    model.maximize(dot([5, 3, 1], variables));
    expectAllClose('the reduced cost', variables.map((await solve(model)).reducedCost), [2, 0, -2]);
  }),
];
