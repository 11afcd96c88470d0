import { type Constraint, sum } from '../../model/expression.js';
import { area } from '../case.js';
import { expectOptimal, expectThat, expectUsed } from '../support/expect.js';
import { HardSplit, SmallSplit, smallSplits } from '../support/market-split.js';
import { firstFractional } from '../support/plugins.js';

const branching = area('branching', 'milp', 'branching');

export const branchingCases = [
  branching('two-children', 'a rule that branches on variables keeps the optimum', async ({ solve }) => {
    const split = new SmallSplit(0);
    split.model.use(firstFractional(split));
    const result = await solve(split.model);
    expectOptimal(result, split.optimum);
    expectUsed(result, 'first-fractional');
  }),

  branching('pass', 'a rule that passes leaves the branching to the engine', async ({ solve }) => {
    const { model, optimum } = new SmallSplit(1);
    model.use({ kind: 'branching', name: 'idle', branch: () => undefined });
    const result = await solve(model);
    expectOptimal(result, optimum);
    expectUsed(result, 'idle', 0);
  }),

  branching('many-children', 'each of several children is searched, with all of its bounds', async ({ solve }) => {
    for (const position of [0, 1, 2, 3]) {
      const { model, items, planted } = new HardSplit();
      const flipping = (flipped: number): Constraint[] =>
        items.map((item, at) => item.equals(at === flipped ? 1 - planted[at] : planted[at]));
      const children = [0, 1, 2].map(flipping).toSpliced(position, 0, flipping(-1));
      model.use({ kind: 'branching', name: 'oracle', branch: () => children });
      expectOptimal(await solve(model, { nodeLimit: 50 }), HardSplit.OPTIMUM);
    }
  }),

  branching('rows-hold', "a child's rows hold throughout its subtree", async ({ solve }) => {
    const split = new SmallSplit(2);
    const count = sum(split.items);
    let floor: number | undefined;
    let checks = 0;
    const watcher = firstFractional(split, ({ value, depth }) => {
      if (depth === 0 || floor === undefined) return;
      checks++;
      expectThat(
        Math.abs(value(count) - floor - 0.5) > 0.5 - 1e-5,
        `${value(count)} items were chosen, which neither child allows`,
      );
    });
    split.model.use(
      {
        kind: 'branching',
        name: 'count',
        branch({ value, depth }) {
          if (depth > 0) return undefined;
          floor = Math.floor(value(count));
          return [[count.atMost(floor)], [count.atLeast(floor + 1)]];
        },
      },
      watcher,
    );
    expectOptimal(await solve(split.model), split.optimum);
    expectThat(checks > 0, 'the rule was never asked below the root');
  }),

  branching('rows-stay-local', "a child's rows are absent from its siblings", async ({ solve }) => {
    for (const { model, items, optimum } of smallSplits(4)) {
      const groups = items.map((_, last) => sum(items.slice(0, last + 1))).reverse();
      model.use({
        kind: 'branching',
        name: 'counts',
        branch({ value }) {
          const group = groups.find((each) => Math.abs(value(each) - Math.round(value(each))) > 1e-3);
          if (!group) return undefined;
          const floor = Math.floor(value(group));
          return [[group.atMost(floor)], [group.equals(floor + 1)], [group.atLeast(floor + 2)]];
        },
      });
      const result = await solve(model);
      expectOptimal(result, optimum);
      expectUsed(result, 'counts');
    }
  }),

  branching('empty-children', 'a branching may leave one child, or none', async ({ solve }) => {
    const split = new SmallSplit(3);
    const impossible = [split.items[0].atLeast(2)];
    split.model.use({
      kind: 'branching',
      name: 'oracle',
      branch(node) {
        const best = split.bestIn(node);
        const open = split.items.findIndex((item) => node.lower(item) < node.upper(item));
        const worthKeeping = open >= 0 && split.lossOf(best) === split.optimum;
        return [worthKeeping ? [split.items[open].equals(best[open])] : impossible, impossible];
      },
    });
    expectOptimal(await solve(split.model), split.optimum);
  }),
];
