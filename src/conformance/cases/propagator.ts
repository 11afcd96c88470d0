import { area } from '../case.js';
import { expectOptimal, expectThat, expectUsed } from '../support/expect.js';
import { HardSplit, SmallSplit, smallSplits } from '../support/market-split.js';
import { localOptimumFixing } from '../support/plugins.js';

const propagator = area('propagator', 'milp', 'propagator');

/** Ample for a search that the plug-in steers, and hopeless for one that ignores it. */
const FEW_NODES = { nodeLimit: 500 };

export const propagatorCases = [
  propagator('fixings-apply', 'bounds from a propagator reach the LP', async ({ solve }) => {
    const { model, items, planted } = new HardSplit();
    model.use({
      kind: 'propagator',
      name: 'oracle',
      propagate: () => items.map((item, at) => item.equals(planted[at])),
    });
    const result = await solve(model, FEW_NODES);
    expectOptimal(result, HardSplit.OPTIMUM);
    expectUsed(result, 'oracle');
  }),

  propagator('infeasible-prunes', 'a node called infeasible is closed', async ({ solve }) => {
    const { model, items, planted } = new HardSplit();
    model.use({
      kind: 'propagator',
      name: 'oracle',
      propagate: ({ lower, upper }) =>
        items.some((item, at) => planted[at] < lower(item) || planted[at] > upper(item)) ? 'infeasible' : [],
    });
    expectOptimal(await solve(model, FEW_NODES), HardSplit.OPTIMUM);
  }),

  propagator('local-fixings', "a node's fixings are absent from sibling nodes", async ({ solve }) => {
    for (const split of smallSplits(6)) {
      split.model.use(localOptimumFixing(split, 1));
      const result = await solve(split.model);
      expectOptimal(result, split.optimum);
      expectUsed(result, 'local-fixing');
    }
  }),

  propagator('sees-node', 'a propagator sees local bounds, depths and true infinities', async ({ solve }) => {
    const { model, items, optimum } = new SmallSplit(2);
    const depths = new Set<number>();
    let sawFixing = false;
    model.use({
      kind: 'propagator',
      name: 'watcher',
      propagate({ lower, upper, depth }) {
        depths.add(depth);
        sawFixing ||= depth > 0 && items.some((item) => lower(item) === upper(item));
        for (const bound of model.variables.map(upper)) {
          expectThat(bound < 1e15 || bound === Infinity, `the bound ${bound} stands for infinity`);
        }
        return [];
      },
    });
    expectOptimal(await solve(model), optimum);
    expectThat(depths.has(0) && depths.has(1), `the depths seen were ${[...depths]}`);
    expectThat(sawFixing, 'no node below the root had a fixed variable');
  }),
];
