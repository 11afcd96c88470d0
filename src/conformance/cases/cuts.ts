import { sum } from '../../model/expression.js';
import { area } from '../case.js';
import { expectClose, expectOptimal, expectThat, expectUsed } from '../support/expect.js';
import { SmallSplit, smallSplits } from '../support/market-split.js';
import { localOptimumCuts } from '../support/plugins.js';

const cuts = area('cuts', 'milp', 'cuts');

export const cutCases = [
  cuts('tighten-root', 'a cut raises the bound of the root', async ({ solve }) => {
    const { model, loss, optimum } = new SmallSplit(0);
    model.use({ kind: 'cuts', name: 'exact', scope: 'global', separate: () => [loss.atLeast(optimum)] });
    const result = await solve(model, { nodeLimit: 1 });
    expectUsed(result, 'exact');
    expectClose('the bound', result.bound, optimum, 1e-5);
  }),

  cuts('local-row', 'a local row is absent from sibling nodes', async ({ solve }) => {
    for (const split of smallSplits(6)) {
      split.model.use(localOptimumCuts(split));
      const result = await solve(split.model);
      expectOptimal(result, split.optimum);
      expectUsed(result, 'local-optimum');
    }
  }),

  cuts('empty-local-row', 'a local row that nothing satisfies closes only its node', async ({ solve }) => {
    for (const split of smallSplits(3)) {
      split.model.use({
        kind: 'cuts',
        name: 'hopeless',
        scope: 'local',
        separate: (node) => (split.lossOf(split.bestIn(node)) > split.optimum ? [sum().atLeast(1)] : []),
      });
      expectOptimal(await solve(split.model), split.optimum);
    }
  }),

  cuts('sees-lp-point', "a separator sees a point that satisfies the rows and the node's bounds", async ({ solve }) => {
    const { model, items, optimum } = new SmallSplit(1);
    const { rows } = model.formulate();
    model.use({
      kind: 'cuts',
      name: 'watcher',
      scope: 'global',
      separate({ value, lower, upper }) {
        for (const item of items) {
          expectThat(
            lower(item) - 1e-5 <= value(item) && value(item) <= upper(item) + 1e-5,
            `the value ${value(item)} lies outside [${lower(item)}, ${upper(item)}]`,
          );
        }
        const terms = [...rows.index.subarray(0, rows.start[1])];
        const activity = terms.reduce(
          (total, column, term) => total + rows.value[term] * value(model.variables[column]),
          0,
        );
        expectClose("the first row's activity", activity, rows.lower[0], 1e-5);
        return [];
      },
    });
    const result = await solve(model);
    expectOptimal(result, optimum);
    expectUsed(result, 'watcher', 0);
  }),
];
