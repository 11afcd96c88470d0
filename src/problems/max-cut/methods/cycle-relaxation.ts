import { type CycleDual, cycleDual } from '../cycle-dual.js';
import { ascend, type CycleLp, copyOf, seeksAllCycles, separate, startCycleLp } from '../cycle-lp.js';
import { followTree, improved } from '../rounding.js';
import type { CutMethod } from '../task.js';
import { suitsCycles } from './suitability.js';

/** It ends when the last third of its rounds has closed less than this share of the gap that is left. */
const STALL = { rounds: 1 / 3, share: 0.02 };

interface State {
  readonly lp: CycleLp;
  /** The best so far, and its bound after each round. */
  readonly dual: CycleDual;
  readonly history: readonly number[];
}

/** The odd-cycle LP. It settles many sparse graphs by itself, and its dual serves the exact methods on the others. */
export const cycleRelaxation: CutMethod<State> = {
  name: 'odd-cycle relaxation',
  resumes: true,
  share: ({ instance }) => Number(suitsCycles(instance)),
  async run(task, { state, effort }) {
    const { instance: graph, context } = task;
    const lp = state ? copyOf(state.lp) : startCycleLp(graph);
    const history = [...(state?.history ?? [])];
    let best = state?.dual ?? cycleDual(graph, []);
    let work = 0;
    let finished = false;
    while (!finished && work < effort && !(await context.run.checkpoint()) && !task.isSettled) {
      const sides = followTree(graph, lp.point);
      work += separate(graph, lp, sides, context.random) + ascend(graph, lp);
      if (context.heuristics) task.offer(improved(graph, sides));
      const dual = cycleDual(graph, lp.rows);
      if (dual.bound < best.bound) best = dual;
      const { bound } = best;
      task.tighten(bound);
      history.push(bound);
      const gain = history[Math.floor((1 - STALL.rounds) * (history.length - 1))] - bound;
      finished = seeksAllCycles(lp) && gain <= STALL.share * (bound - task.cutoff);
    }
    return { state: { lp, dual: best, history }, work, finished };
  },
};
