import { type Constraint, dot, sum } from '../../model/expression.js';
import { Model } from '../../model/model.js';
import type { LazyConstraints } from '../../model/plugin.js';
import { area } from '../case.js';
import { expectOptimal, expectStatus, expectThat, expectUsed, expectValues } from '../support/expect.js';
import { type Choice, HardSplit, SmallSplit } from '../support/market-split.js';
import { knapsack } from '../support/models.js';
import { always } from '../support/plugins.js';
import { stoppedBySignal, stoppedByTime } from '../support/stopping.js';

const lazy = area('lazy', 'milp', 'lazy');

/** Forbids the best choices, so that the optimum is the loss of `ranking[count]`. */
function forbidBest({ items, ranking }: SmallSplit, count: number): LazyConstraints {
  const differ = (choice: Choice): Constraint =>
    sum(items.map((item, at) => (choice[at] ? sum(1).minus(item) : item))).atLeast(1);
  return always(...ranking.slice(0, count).map(differ));
}

export const lazyCases = [
  lazy('survives-presolve', 'a lazy constraint binds variables that appear in no row', async ({ solve }) => {
    const model = new Model();
    const [x, y] = [model.binary(), model.binary()];
    model.maximize(sum(x.times(2), y));
    model.use(always(sum(x, y).atMost(1)));
    expectValues(await solve(model), [x, y], [1, 0]);
  }),

  lazy('survives-dual-fixing', 'a variable is not fixed at its cheap bound', async ({ solve }) => {
    const model = new Model();
    const x = model.integer();
    model.minimize(x);
    model.use(always(x.atLeast(1)));
    expectOptimal(await solve(model), 1);
  }),

  lazy('survives-symmetry', 'a lazy constraint may break a symmetry of the stated rows', async ({ solve }) => {
    for (const wanted of [
      [0, 1, 2],
      [5, 6, 7],
      [1, 4, 6],
    ]) {
      const model = new Model();
      const items = Array.from({ length: 8 }, () => model.binary());
      model.add(sum(items).times(2).atMost(7));
      model.maximize(sum(items));
      model.use(always(...items.filter((_, item) => !wanted.includes(item)).map((item) => item.atMost(0))));
      expectOptimal(await solve(model), 3);
    }
  }),

  lazy(
    'survives-heuristics',
    "the engine's own heuristics cannot slip a forbidden point through",
    async ({ solve }) => {
      const split = new SmallSplit(0);
      split.model.use(forbidBest(split, 3));
      expectOptimal(await solve(split.model), split.lossOf(split.ranking[3]));
    },
  ),

  lazy('survives-start', 'a start that violates a lazy constraint is not returned', async ({ solve }) => {
    const { model, items } = knapsack();
    model.use(always(sum(items).atMost(2)));
    expectOptimal(await solve(model, { start: items.slice(1).map((item) => [item, 1]) }), 19);
  }),

  lazy('tight-rows', 'lazy rows that leave one point do not make the model infeasible', async ({ solve }) => {
    const model = new Model();
    const [x, y] = [model.integer(), model.integer()];
    model.add(sum(x, y).atMost(10));
    model.minimize(sum(x, y));
    model.use(always(x.atLeast(5), y.atLeast(5)));
    expectOptimal(await solve(model), 10);
  }),

  lazy('satisfied-row', 'a row that is returned though satisfied does not stall the search', async ({ solve }) => {
    const model = new Model();
    const [x, y] = [model.integer(), model.continuous()];
    model.add(dot([3, 2], [x, y]).atMost(10));
    model.maximize(dot([3, 1], [x, y]));
    model.use(always(x.times(6).atMost(18)));
    expectOptimal(await solve(model), 9.5);
  }),

  lazy('equation', 'a lazy row may be an equation', async ({ solve }) => {
    const { model, items } = knapsack();
    model.use(always(sum(items).equals(1)));
    expectOptimal(await solve(model), 11);
  }),

  lazy('infeasible', 'lazy constraints can refuse every point', async ({ solve }) => {
    const { model } = knapsack();
    model.use(always(sum().atLeast(1)));
    expectStatus(await solve(model), 'infeasible');
  }),

  lazy('nothing-to-say', 'a silent plug-in on a model without rows or objective is still asked', async ({ solve }) => {
    const model = new Model();
    model.binary();
    model.use(always());
    const result = await solve(model);
    expectOptimal(result, 0);
    expectUsed(result, 'always', 0);
  }),

  lazy('continuous', 'lazy constraints work without integer variables', async ({ solve }) => {
    const model = new Model();
    const [x, y] = [model.continuous('x', { upper: 9 }), model.continuous('y', { upper: 9 })];
    model.maximize(dot([3, 5], [x, y]));
    model.use(always(y.atMost(6), dot([3, 2], [x, y]).atMost(18)));
    expectOptimal(await solve(model), 36);
  }),

  lazy('small-violation', 'a row is enforced even if its violation is small beside its side', async ({ solve }) => {
    const model = new Model();
    const [x, y, z] = [model.continuous(), model.continuous(), model.binary()];
    model.add(sum(x, y).atMost(100_000.01));
    model.maximize(sum(x.times(2), y, z));
    model.use(always(sum(x, y.times(0.25)).atMost(100_000)));
    expectOptimal(await solve(model), 200_001 + 0.02 / 3, 1e-10);
  }),

  lazy('bounds-the-model', 'lazy constraints may be all that bounds the objective', async ({ solve }) => {
    const model = new Model();
    const [x, y] = [model.integer(), model.continuous()];
    model.maximize(sum(x, y));
    model.use(always(sum(x, y.times(2)).atMost(7.5)));
    expectOptimal(await solve(model), 7.25);
  }),

  lazy('integral-candidates', 'candidates satisfy the stated rows', async ({ solve }) => {
    const { model, items } = knapsack();
    model.use({
      kind: 'lazy',
      name: 'watcher',
      separate: ({ value }) => {
        const weight = value(dot([5, 7, 4, 3], items));
        expectThat(weight <= 14, `a candidate of weight ${weight} was shown, where a stated row allows 14`);
        return [sum(items).atMost(2)];
      },
    });
    expectOptimal(await solve(model), 19);
  }),

  lazy('fractional', 'a plug-in that also separates fractional points gives the same optimum', async ({ solve }) => {
    const split = new SmallSplit(1);
    split.model.use({ ...forbidBest(split, 2), fractional: true });
    expectOptimal(await solve(split.model), split.lossOf(split.ranking[2]));
  }),

  lazy('time-limit', 'a search with lazy constraints obeys the time limit', async ({ solve }) => {
    const { model, items } = new HardSplit();
    model.use(always(sum(items).atMost(40)));
    await stoppedByTime(solve, model);
  }),

  lazy('abort', 'a search with lazy constraints obeys a signal', async ({ solve }) => {
    const { model, items } = new HardSplit();
    model.use(always(sum(items).atMost(40)));
    await stoppedBySignal(solve, model);
  }),
];
