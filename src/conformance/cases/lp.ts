import { dot, sum } from '../../model/expression.js';
import { Model } from '../../model/model.js';
import { area } from '../case.js';
import { expectOptimal, expectStatus, expectThat, expectValues } from '../support/expect.js';
import { FREE, production } from '../support/models.js';

const lp = area('lp', 'lp');

export const lpCases = [
  lp('maximum', 'a maximum is found at the right vertex', async ({ solve }) => {
    const { model, x, y } = production();
    const result = await solve(model);
    expectOptimal(result, 36);
    expectValues(result, [x, y], [2, 6]);
  }),

  lp('minimum', 'a minimum is found at the right vertex', async ({ solve }) => {
    const model = new Model();
    const [x, y] = [model.continuous(), model.continuous()];
    model.add(dot([1, 2], [x, y]).atLeast(4));
    model.add(dot([3, 1], [x, y]).atLeast(6));
    model.minimize(sum(x, y));
    const result = await solve(model);
    expectOptimal(result, 2.8);
    expectValues(result, [x, y], [1.6, 1.2]);
  }),

  lp('offset', 'the constant of the objective counts in objective and bound, in both senses', async ({ solve }) => {
    const { model, x, y } = production();
    model.maximize(dot([3, 5], [x, y]).plus(100));
    expectOptimal(await solve(model), 136);
    model.minimize(dot([-3, -5], [x, y]).plus(100));
    expectOptimal(await solve(model), 64);
  }),

  lp('free-variable', 'a free variable can be negative', async ({ solve }) => {
    const model = new Model();
    const x = model.continuous('x', FREE);
    model.add(x.atLeast(-10));
    model.minimize(x);
    expectOptimal(await solve(model), -10);
  }),

  lp('bounds', 'negative, one-sided and fixed bounds hold', async ({ solve }) => {
    const model = new Model();
    const ranges = [
      [-5, -2],
      [-Infinity, -3],
      [-7, Infinity],
      [2.5, 2.5],
    ];
    const variables = ranges.map(([lower, upper]) => model.continuous(undefined, { lower, upper }));
    model.add(sum(variables).atMost(100));
    model.minimize(dot([1, -1, 1, -1], variables));
    expectValues(await solve(model), variables, [-5, -3, -7, 2.5]);
  }),

  lp('ranged-row', 'both sides of a ranged row hold', async ({ solve }) => {
    const model = new Model();
    const total = sum(model.continuous(), model.continuous());
    model.add(total.between(2, 5));
    model.minimize(total);
    expectOptimal(await solve(model), 2);
    model.maximize(total);
    expectOptimal(await solve(model), 5);
  }),

  lp('dependent-equations', 'equations may repeat or follow from each other', async ({ solve }) => {
    const model = new Model();
    const [x, y, z] = [model.continuous(), model.continuous(), model.continuous()];
    for (const row of [sum(x, y).equals(3), sum(x, y).equals(3), sum(y, z).equals(4), x.minus(z).equals(-1)])
      model.add(row);
    model.maximize(y);
    expectValues(await solve(model), [x, y, z], [0, 3, 1]);
  }),

  lp('free-row', 'a row without sides binds nothing', async ({ solve }) => {
    const { model, x, y } = production();
    model.add(sum(x, y).between(-Infinity, Infinity));
    expectOptimal(await solve(model), 36);
  }),

  lp('no-rows', 'a model may have no rows', async ({ solve }) => {
    const model = new Model();
    model.maximize(model.continuous('x', { upper: 3 }));
    expectOptimal(await solve(model), 3);
  }),

  lp('no-objective', 'without an objective any feasible point is optimal', async ({ solve }) => {
    const model = new Model();
    model.add(sum(model.continuous(), model.continuous()).atLeast(2));
    expectOptimal(await solve(model), 0);
  }),

  lp('empty-model', 'a model may have nothing at all', async ({ solve }) => {
    expectOptimal(await solve(new Model()), 0);
  }),

  lp('empty-row', 'a row without terms is harmless if it allows 0, and fatal if not', async ({ solve }) => {
    const { model } = production();
    model.add(sum().atMost(1));
    expectOptimal(await solve(model), 36);
    model.add(sum().atLeast(1));
    expectStatus(await solve(model), 'infeasible');
  }),

  lp('unused-variable', 'a variable in no row gets a value within its bounds', async ({ solve }) => {
    const model = new Model();
    const [idle, x] = [model.continuous('idle', { lower: 2, upper: 3 }), model.continuous('x')];
    model.add(x.atMost(7));
    model.maximize(x);
    const result = await solve(model);
    expectOptimal(result, 7);
    expectThat(Math.abs(result.value(idle) - 2.5) <= 0.5 + 1e-9, `the unused variable is ${result.value(idle)}`);
  }),

  lp('infeasible', 'infeasibility is a status', async ({ solve }) => {
    const { model, x, y } = production();
    model.add(sum(x, y).atLeast(9));
    expectStatus(await solve(model), 'infeasible');
  }),

  lp('unbounded', 'unboundedness is a status', async ({ solve }) => {
    const model = new Model();
    const [x, y] = [model.continuous(), model.continuous()];
    model.add(x.minus(y).atMost(1));
    model.maximize(sum(x, y));
    expectStatus(await solve(model), 'unbounded');
  }),

  lp('infeasible-with-ray', 'an improving ray does not make an infeasible model unbounded', async ({ solve }) => {
    const model = new Model();
    const [x, y] = [model.continuous(), model.continuous()];
    model.add(x.minus(y).atLeast(1));
    model.add(y.minus(x).atLeast(1));
    model.maximize(sum(x, y, model.continuous()));
    expectStatus(await solve(model), 'infeasible');
  }),

  lp('cycling', "Beale's degenerate example ends", async ({ solve }) => {
    const model = new Model();
    const variables = Array.from({ length: 4 }, () => model.continuous());
    model.add(dot([0.25, -8, -1, 9], variables).atMost(0));
    model.add(dot([0.5, -12, -0.5, 3], variables).atMost(0));
    model.add(variables[2].atMost(1));
    model.minimize(dot([-0.75, 20, -0.5, 6], variables));
    expectOptimal(await solve(model), -1.25);
  }),

  lp('solve-twice', 'a solve leaves no trace in the next', async ({ solve }) => {
    const { model, x, y } = production();
    const impossible = model.add(sum(x, y).atLeast(9));
    expectStatus(await solve(model), 'infeasible');
    model.remove(impossible);
    expectOptimal(await solve(model), 36);
    model.setBounds(y, { upper: 3 });
    expectOptimal(await solve(model), 27);
  }),

  lp('concurrent', 'solves that overlap in time keep their answers apart', async ({ solve }) => {
    const limits = [1, 2, 3];
    const results = await Promise.all(
      limits.map((upper) => {
        const { model, y } = production();
        model.setBounds(y, { upper });
        return solve(model);
      }),
    );
    for (const [position, upper] of limits.entries()) expectOptimal(results[position], 12 + 5 * upper);
  }),
];
