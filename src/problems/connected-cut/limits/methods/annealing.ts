import { annealInLevels } from '../heuristics/multilevel.js';
import type { LimitedMethod } from '../task.js';

/** Work for each edge: the shortest cooling that is of use, and one of many that try their luck. */
const FIRST_COOLING = 1000;
const SHORT_COOLING = 4000;

/** A third of the effort each goes to one slow cooling, to many fresh starts, and to the incumbent. */
export const annealing: LimitedMethod = {
  name: 'annealing',
  isHeuristic: true,
  share: () => 1,
  leastEffort: ({ instance }) => Math.max(2e6, FIRST_COOLING * instance.graph.edgeCount),
  async run(task, { effort }) {
    const { instance, context } = task;
    const cool = async (work: number, start?: Int32Array): Promise<void> => {
      for (const best of annealInLevels(instance, { random: context.random, work, start })) {
        if (best) task.offer(best);
        if ((await context.run.checkpoint()) || task.isSettled) return;
      }
    };
    const short = SHORT_COOLING * Math.max(100, instance.graph.edgeCount);
    const rounds = Math.floor(effort / 3 / short);
    await cool(effort - 2 * rounds * short);
    for (let round = 0; round < rounds && !task.isSettled; round++) {
      await cool(short);
      await cool(short, task.incumbent);
    }
    return {};
  },
};
