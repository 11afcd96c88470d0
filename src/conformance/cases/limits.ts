import type { Result } from '../../model/result.js';
import type { Progress } from '../../support/run.js';
import { area } from '../case.js';
import { expectOptimal, expectStatus, expectThat } from '../support/expect.js';
import { HardSplit, SmallSplit } from '../support/market-split.js';
import { knapsack } from '../support/models.js';
import { expectStopped, stoppedBySignal, stoppedByTime } from '../support/stopping.js';

const limits = area('limits', 'milp');

function expectValidBound({ bound }: Pick<Result, 'bound'>): void {
  expectThat(
    bound === null || bound >= HardSplit.OPTIMUM - 1e-4,
    `the bound ${bound} excludes the optimum ${HardSplit.OPTIMUM}`,
  );
}

export const limitCases = [
  limits('time', 'a time limit ends the search, with a valid bound if any', async ({ solve }) => {
    expectValidBound(await stoppedByTime(solve, new HardSplit().model));
  }),

  limits('time-keeps-solution', 'a search that runs out of time keeps its best solution', async ({ solve }) => {
    // A busy machine may need more than the first limit to find any.
    for (const timeLimit of [0.2, 1, 4]) {
      const result = await solve(new HardSplit().model, { timeLimit });
      expectStopped(result, 'time-limit', timeLimit);
      if (result.solution) return;
    }
    throw new Error('no solution was returned, though every choice of the integers extends to one');
  }),

  limits('abort', 'a signal ends the search, with a valid bound if any', async ({ solve }) => {
    expectValidBound(await stoppedBySignal(solve, new HardSplit().model));
  }),

  limits('after-abort', 'the back end is usable after an abort', async ({ solve }) => {
    await stoppedBySignal(solve, new HardSplit().model, 0.02);
    expectOptimal(await solve(knapsack().model), 21);
  }),

  limits('nodes', 'a node limit ends the search, and has a status of its own', async ({ solve }) => {
    const result = await solve(new HardSplit().model, { nodeLimit: 20, timeLimit: 10 });
    expectStatus(result, 'node-limit');
    expectThat(result.nodes <= 40, `${result.nodes} nodes were processed under a limit of 20`);
    expectValidBound(result);
  }),

  limits('gap', 'a gap ends the search once it is reached', async ({ solve }) => {
    const result = await solve(new HardSplit().model, { gap: 0.5, timeLimit: 10 });
    expectStatus(result, 'gap-limit');
    expectValidBound(result);
    const { objective, bound } = result;
    expectThat(
      objective !== null && bound !== null && bound <= 1.5 * objective + 1e-6,
      `${objective} is not within 50% of ${bound}`,
    );
  }),

  limits('loose-limits', 'limits that are not reached change nothing', async ({ solve }) => {
    const { model, optimum } = new SmallSplit(3);
    const { signal } = new AbortController();
    expectOptimal(await solve(model, { timeLimit: 1e10, nodeLimit: 2 ** 40, signal }), optimum);
  }),

  limits('progress', "progress is reported in the model's sense, with valid bounds", async ({ solve }) => {
    const reports: Progress[] = [];
    await solve(new HardSplit().model, { timeLimit: 0.3, onProgress: (progress) => reports.push(progress) });
    for (const report of reports) {
      expectValidBound(report);
      expectThat(
        (report.objective ?? 0) <= HardSplit.OPTIMUM + 1e-4,
        `the objective ${report.objective} beats the optimum`,
      );
    }
  }),
];
