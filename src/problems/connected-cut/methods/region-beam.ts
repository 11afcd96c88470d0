/**
 * Runs the beam search on one region of a partition after another, with the rest contracted. Among real weights, moving
 * single vertices misses gains that need a whole tree to be laid anew, and most graphs are too wide to sweep whole.
 */
import { cutWeight } from '../../../graph/weights.js';
import { anneal, STEP_WORK } from '../heuristics/annealing.js';
import { growParts } from '../heuristics/growth.js';
import { regionOf } from '../heuristics/region.js';
import type { Labels } from '../partition.js';
import { beamSweep } from '../sweep/beam.js';
import { sweepOrder, sweepOrderWork } from '../sweep/order.js';
import { planSweep, WIDEST_BOUNDARY } from '../sweep/plan.js';
import { type CutMethod, type CutTask, isLarge, isSparse, isWeighted } from '../task.js';

/** Where the whole graph can be swept, the beam search does that. */
const SHARES = { wide: 2, narrow: 1 / 2 };
const BEAM_WIDTH = 1000;
/** A region shrinks when it is too wide to sweep, and else grows, to at most this share of the vertices. */
const REGION = { first: 40, shrinkage: 0.93, growth: 1.03, mostShare: 0.6 };
/** Regions in a row without a gain, after which it starts afresh, from an annealing of so many steps for each edge. */
const PATIENCE = 30;
const START_STEPS = 50_000;
/** About one region. */
const LEAST_EFFORT = 1e7;

interface State {
  readonly labels: Labels;
  readonly size: number;
  readonly fruitless: number;
  /** The task's value after the last turn. A better incumbent has come from elsewhere, and is taken up. */
  readonly known: number;
}

export const regionBeam: CutMethod<State> = {
  name: 'region beam-search',
  label: 'beam-search',
  isHeuristic: true,
  share(task) {
    if (!task.incumbent || isLarge(task) || !isSparse(task) || !isWeighted(task)) return 0;
    return task.instance.block.sweepOrders.some(({ width }) => width <= WIDEST_BOUNDARY) ? SHARES.narrow : SHARES.wide;
  },
  leastEffort: () => LEAST_EFFORT,
  async run(task, { state, effort }) {
    const { graph, parts } = task.instance;
    const { run, random } = task.context;
    let size = state?.size ?? REGION.first;
    let { labels, fruitless } =
      state?.known === task.value ? state : { labels: task.incumbent as Labels, fruitless: 0 };
    let work = 0;
    while (work < effort && !task.isSettled) {
      if (fruitless >= PATIENCE) {
        const steps = START_STEPS * graph.edgeCount;
        labels = await anneal(graph, parts, growParts(graph, parts, random), { run, random, work: steps });
        [fruitless, work] = [0, work + STEP_WORK * steps];
      }
      const { found, work: taken } = await sweepRegion(task, labels, size);
      work += taken;
      size = Math.min(size * (found ? REGION.growth : REGION.shrinkage), REGION.mostShare * graph.vertexCount);
      fruitless = found && cutWeight(graph, found) > cutWeight(graph, labels) ? 0 : fruitless + 1;
      labels = found ?? labels;
      task.offer(labels);
    }
    return { state: { labels, size, fruitless, known: task.value }, work };
  },
};

/** A partition that is no worse than `labels`; none if the region is too wide. */
async function sweepRegion(task: CutTask, labels: Labels, size: number): Promise<{ found?: Labels; work: number }> {
  const { graph, parts } = task.instance;
  const { run, random, precision } = task.context;
  const region = regionOf(graph, labels, size, random.below(graph.vertexCount));
  const { order, width } = sweepOrder(region.graph, 1, random);
  const ordering = sweepOrderWork(region.graph, 1);
  if ((await run.checkpoint()) || width > WIDEST_BOUNDARY) return { work: ordering };
  const handicaps = new Float64Array(parts + 1).fill(Infinity).fill(0, parts);
  const plan = planSweep({ graph: region.graph, order, handicaps });
  const { partitions, work } = await beamSweep(plan, BEAM_WIDTH, cutWeight(graph, labels) - precision.margin, run);
  const best = partitions.find((each) => new Set(each).size === parts);
  return { found: best ? region.image.map((vertex) => best[vertex]) : labels, work: ordering + work };
}
