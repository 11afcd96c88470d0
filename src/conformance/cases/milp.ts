import { dot, sum } from '../../model/expression.js';
import { objectiveAt } from '../../model/formulation.js';
import { Model } from '../../model/model.js';
import { Run } from '../../support/run.js';
import { area } from '../case.js';
import { expectOptimal, expectRejection, expectStatus, expectThat, expectValues } from '../support/expect.js';
import { HardSplit, SmallSplit } from '../support/market-split.js';
import { FREE, knapsack } from '../support/models.js';

const milp = area('milp', 'milp');

export const milpCases = [
  milp('knapsack', 'binary variables are not relaxed', async ({ solve }) => {
    const { model, items } = knapsack();
    const result = await solve(model);
    expectOptimal(result, 21);
    expectValues(result, items, [0, 1, 1, 1]);
  }),

  milp('refused-solution', 'an engine that asks `accepts` stops after a refusal', async ({ backend }) => {
    const formulation = new HardSplit().model.formulate();
    const shown: Float64Array[] = [];
    const solving = (accepts: (values: Float64Array) => boolean) =>
      backend.solveMilp?.(formulation, { run: new Run({ timeLimit: 60, nodeLimit: 200 }), accepts });
    const result = await solving((values) => shown.push(values) < 0);
    if (!result || shown.length === 0) return;
    expectStatus(result, 'interrupted');
    expectThat(!((result.bound ?? Infinity) < HardSplit.OPTIMUM - 1e-5), `the bound ${result.bound} is not valid`);
    expectThat(objectiveAt(formulation, shown[0]) <= HardSplit.OPTIMUM, 'the solution shown beats the optimum');
    const fault = new Error('thrown by accepts');
    const throwing = (): never => {
      throw fault;
    };
    await expectRejection(Promise.resolve(solving(throwing)), fault);
  }),

  milp('general-integers', 'an integer without an upper bound is not binary', async ({ solve }) => {
    const model = new Model();
    const variables = [model.integer(), model.integer()];
    model.add(sum(variables).atMost(6));
    model.add(dot([5, 9], variables).atMost(45));
    model.maximize(dot([5, 8], variables));
    expectValues(await solve(model), variables, [0, 5]);
  }),

  milp('negative-integers', 'a free integer can be negative', async ({ solve }) => {
    const model = new Model();
    const x = model.integer('x', FREE);
    model.add(x.times(2).atLeast(-7));
    model.minimize(x);
    expectOptimal(await solve(model), -3);
  }),

  milp('mixed', 'continuous variables stay continuous beside integers', async ({ solve }) => {
    const model = new Model();
    const [x, y] = [model.integer(), model.continuous()];
    model.add(dot([3, 2], [x, y]).atMost(10));
    model.maximize(dot([3, 1], [x, y]));
    expectValues(await solve(model), [x, y], [3, 0.5]);
  }),

  milp('fixed-binary', 'a binary variable keeps bounds that fix it', async ({ solve }) => {
    const { model, items } = knapsack();
    model.setBounds(items[0], { lower: 1 });
    model.setBounds(items[1], { upper: 0 });
    expectOptimal(await solve(model), 18);
  }),

  milp('offset', 'the constant of the objective counts in objective and bound', async ({ solve }) => {
    const { model, items } = knapsack();
    model.minimize(dot([-8, -11, -6, -4], items).minus(0.5));
    expectOptimal(await solve(model), -21.5);
    model.maximize(dot([8, 11, 6, 4], items).minus(50));
    expectOptimal(await solve(model), -29);
  }),

  milp('no-rows', 'a model may have integers but no rows', async ({ solve }) => {
    const model = new Model();
    model.maximize(sum(model.binary(), model.integer('n', { upper: 2.5 })));
    expectOptimal(await solve(model), 3);
  }),

  milp('infeasible', 'a feasible relaxation does not make the model feasible', async ({ solve }) => {
    const model = new Model();
    model.add(dot([2, 4, 6], [model.binary(), model.binary(), model.binary()]).equals(7));
    expectStatus(await solve(model), 'infeasible');
  }),

  milp('unbounded', 'unboundedness is a status', async ({ solve }) => {
    const model = new Model();
    const [x, y] = [model.integer(), model.integer()];
    model.add(dot([2, -3], [x, y]).atMost(1));
    model.maximize(x);
    expectStatus(await solve(model), 'unbounded');
  }),

  milp('infeasible-with-ray', 'an unbounded relaxation does not make the model unbounded', async ({ solve }) => {
    const model = new Model();
    model.add(dot([2, 2], [model.binary(), model.binary()]).equals(1));
    model.maximize(model.continuous());
    expectStatus(await solve(model), 'infeasible');
  }),

  milp('search', 'a model that needs a search tree is solved to the end', async ({ solve }) => {
    const { model, optimum } = new SmallSplit(0);
    expectOptimal(await solve(model, { timeLimit: Infinity, seed: 0x7fffffff }), optimum);
  }),

  milp('no-default-gap', "the engine's default gap is switched off", async ({ solve }) => {
    const { model, loss, optimum } = new SmallSplit(1);
    // A variable rather than a constant, which some engines leave out of their gap.
    const ballast = model.integer('ballast', { lower: 1, upper: 2 });
    model.minimize(loss.plus(ballast.times(1e7)));
    expectOptimal(await solve(model), 1e7 + optimum, 1e-9);
  }),

  milp('start', 'a poor start does not end the search', async ({ solve }) => {
    const { model, items } = knapsack();
    expectOptimal(await solve(model, { start: [[items[3], 1]] }), 21);
  }),

  milp('partial-start', 'a partial start is completed by solving for the rest', async ({ solve }) => {
    const model = new Model();
    const [open, flow] = [model.binaries('open', 2), model.reals('flow', 2)];
    model.add([sum(flow).atLeast(5), ...flow.map((each, site) => each.atMost(open[site].times(9)))]);
    model.minimize(sum(dot([1, 20], open), flow));
    const { objective, warnings } = await solve(model, { start: [[open[1], 1]], nodeLimit: 0 });
    expectThat(objective !== null && objective <= 25 && warnings.length === 0, `the start was lost: ${warnings}`);
  }),

  milp('log', 'a listener to the log hears single lines, and changes nothing', async ({ solve }) => {
    const lines: unknown[] = [];
    expectOptimal(await solve(knapsack().model, { onLog: (line) => lines.push(line) }), 21);
    expectThat(
      lines.length > 0 && lines.every((line) => typeof line === 'string' && !line.includes('\n')),
      'the log does not come in lines',
    );
  }),

  milp('optimal-start', 'a start that cannot be beaten is proved optimal', async ({ solve }) => {
    const split = new SmallSplit(2);
    expectOptimal(await solve(split.model, { start: split.assignment(split.ranking[0]) }), split.optimum);
  }),
];
