import { type FrontierOrder, growFrontierOrder } from '../../../graph/frontier-order.js';
import { completeUnlessStopped } from '../../../support/sliced.js';
import { EXACT_EXCESS, runPass } from '../frontier/programme.js';
import { planStages } from '../frontier/stages.js';
import type { CutMethod, CutTask } from '../task.js';
import { cycleRelaxation } from './cycle-relaxation.js';

/** An order is given up once it costs as much as one frontier of this size. */
const MAX_WIDTH = 256;
/** Of each turn, the search for a better order gets this share. */
const ORDER_SHARE = 0.2;
/** Elementary steps for an edge in growing an order and in planning, and for a state in a pass. */
const WORK = { order: 60, plan: 1500, state: 40 };
/** Keeps two layers within some 400 MB, and the archived choices within 250 MB. */
const MAX_LAYER_WORDS = 2 ** 22;
const MAX_STATES = 1e9;

/** A frontier of this size has no more states than a layer holds. */
const NARROW_WIDTH = 23;
/** The states multiply with the gap, so a pass must have been exact for this share of it to promise a proof. */
const LEAST_REACH = 0.1;
/** Its share as a mere heuristic, while the dual is still improving. */
const HEURISTIC_SHARE = 0.25;

interface State {
  readonly order: FrontierOrder;
  /** The bound of the last pass's plan, and the shortfall up to which that pass was exact. */
  readonly bound: number;
  readonly exactUpTo: number;
  /** A further pass with the same bound and cutoff would be no different. */
  readonly isSpent: boolean;
  readonly cutoff: number;
}

export const frontierProgramme: CutMethod<State> = {
  name: 'frontier dynamic programme',
  share(task, state) {
    const dual = task.stateOf(cycleRelaxation)?.dual;
    if (!dual || !state) return Number(dual !== undefined);
    const isUpToDate = dual.bound === state.bound;
    if (state.isSpent && isUpToDate && task.cutoff === state.cutoff) return 0;
    if (state.order.width <= NARROW_WIDTH || state.exactUpTo >= LEAST_REACH * (dual.bound - task.cutoff)) return 1;
    return isUpToDate ? 0 : HEURISTIC_SHARE;
  },
  leastEffort: ({ instance }) => Math.max(2e6, 2 * WORK.plan * instance.edgeCount),
  async run(task, { state, effort }) {
    const { instance: graph, context } = task;
    const order = await improveOrder(task, state?.order, ORDER_SHARE * effort);
    const dual = task.stateOf(cycleRelaxation)?.dual;
    if (!order || !dual) return { work: ORDER_SHARE * effort, finished: true };
    const { answer: plan } = await completeUnlessStopped(planStages(graph, order, dual), context.run);
    if (!plan) return {};
    const widest = Math.min(MAX_LAYER_WORDS / plan.words / EXACT_EXCESS, MAX_STATES / graph.vertexCount);
    const beam = Math.ceil(Math.min(widest, effort / WORK.state / graph.vertexCount));
    const { cutoff } = task;
    const { sides, bound, exactUpTo, work } = await runPass(plan, cutoff, beam, context.run);
    if (sides) task.offer(sides);
    task.tighten(bound);
    return {
      state: { order, bound: dual.bound, exactUpTo, cutoff, isSpent: exactUpTo === Infinity || beam >= widest },
      work: work + ORDER_SHARE * effort + WORK.plan * graph.edgeCount,
    };
  },
};

async function improveOrder(
  { instance: graph, context: { run, random } }: CutTask,
  known: FrontierOrder | undefined,
  effort: number,
): Promise<FrontierOrder | undefined> {
  let best = known;
  for (let work = 0; work < effort && !(await run.checkpoint()); work += WORK.order * graph.edgeCount) {
    best = growFrontierOrder(graph, random, best?.cost ?? 2 ** (MAX_WIDTH / 2)) ?? best;
  }
  return best;
}
