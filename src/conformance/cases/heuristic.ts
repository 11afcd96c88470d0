import { area } from '../case.js';
import { expectOptimal, expectThat, expectUsed } from '../support/expect.js';
import { HardSplit, SmallSplit } from '../support/market-split.js';
import { always } from '../support/plugins.js';

const heuristic = area('heuristic', 'milp', 'heuristic');
const withLazy = area('heuristic', 'milp', 'heuristic', 'lazy');

export const heuristicCases = [
  heuristic('solution-counts', 'a suggested solution becomes the incumbent and prunes', async ({ solve }) => {
    const split = new HardSplit();
    split.model.use({ kind: 'heuristic', name: 'oracle', suggest: () => split.assignment(split.planted) });
    const result = await solve(split.model, { nodeLimit: 100 });
    expectOptimal(result, HardSplit.OPTIMUM);
    expectUsed(result, 'oracle');
  }),

  heuristic('poor-solution', 'a poor suggestion does not end the search', async ({ solve }) => {
    const split = new SmallSplit(0);
    split.model.use({ kind: 'heuristic', name: 'runner-up', suggest: () => split.assignment(split.ranking[1]) });
    expectOptimal(await solve(split.model), split.optimum);
  }),

  heuristic('sees-incumbent', 'a heuristic is shown the best solution so far', async ({ solve }) => {
    const split = new SmallSplit(1);
    const offered = split.ranking[2];
    let calls = 0;
    split.model.use({
      kind: 'heuristic',
      name: 'watcher',
      suggest({ incumbent }) {
        const held = incumbent?.objective ?? Infinity;
        expectThat(
          calls++ === 0 || held <= split.lossOf(offered) + 1e-5,
          `the incumbent shown (${held}) is worse than an earlier suggestion`,
        );
        expectThat(held >= split.optimum - 1e-4, `the incumbent shown (${held}) beats the optimum`);
        return split.assignment(offered);
      },
    });
    expectOptimal(await solve(split.model), split.optimum);
    expectThat(calls > 1, 'the heuristic was not called a second time');
  }),

  withLazy('checked', 'a suggestion that violates a lazy constraint is refused', async ({ solve }) => {
    const split = new SmallSplit(2);
    const [best] = split.ranking;
    split.model.use(always(split.items[0].equals(1 - best[0])), {
      kind: 'heuristic',
      name: 'forbidden',
      suggest: () => split.assignment(best),
    });
    const allowed = split.ranking.filter((choice) => choice[0] !== best[0]);
    const result = await solve(split.model);
    expectOptimal(result, split.lossOf(allowed[0]));
    expectUsed(result, 'forbidden', 0);
  }),
];
