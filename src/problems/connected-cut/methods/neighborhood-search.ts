/**
 * Runs the dynamic programme on the partitions near a good one. It climbs from two parts to the task's number, one at
 * a time: a few large parts that wind around each other, with small ones cut out of them, are hard to find otherwise.
 */
import { eliminationOrder } from '../../../graph/elimination-order.js';
import { runProgramme } from '../dynamic-programme/programme.js';
import { type Region, regionOf, vertexOnCycle } from '../heuristics/region.js';
import type { Labels } from '../partition.js';
import { type CutMethod, type CutTask, isDense, isLarge, isNetwork } from '../task.js';
import { annealAfresh, passOn } from './annealing.js';
import { improveOrder, mayBeNarrow } from './programme.js';
import { maySweep } from './sweep.js';

/** For more parts than this, the climb would leave too little effort for the task itself. */
const MOST_CLIMBED = 16;
/** A block too wide for the programme is searched in regions of this many vertices, or as many as are narrow enough. */
const REGION_SIZE = 400;
const REGION_WIDTH = 12;
const FIRST_TABLE_LIMIT = { block: 2000, region: 1000 };
const TABLE_GROWTH = 1.5;
/** Passes in a row without a gain, after which one more part is tried. */
const PATIENCE = 8;
/** A region is a small part of its block, so more of them may fail. */
const REGION_PATIENCE = 32;
/** A first turn needs about this much for each vertex, up to the most; making a region, so much for each edge. */
const WORK = { perVertex: 3e5, most: 1.2e9, mostByRegions: 3e8, perEdge: 300 };
/** Annealing for the fewest parts gets this share of the first turn. */
const START_SHARE = 1 / 6;
/** The beam search is its rival on small networks, and annealing does as well on small blocks with many cycles. */
const SHARES = { withoutRival: 4, narrowNetwork: 1, other: 1 / 16 };

/** Its state is the table limit of the last turn. */
export const neighborhoodSearch: CutMethod<number> = {
  name: 'neighborhood-search',
  isHeuristic: true,
  share(task) {
    if (isLarge(task) || (isNetwork(task) && !maySweep(task))) return SHARES.withoutRival;
    if (isNetwork(task) && mayBeNarrow(task)) return SHARES.narrowNetwork;
    return isDense(task) ? 0 : SHARES.other;
  },
  leastEffort: (task) =>
    Math.min(WORK.perVertex * task.instance.graph.vertexCount, mayBeNarrow(task) ? WORK.most : WORK.mostByRegions),
  async run(task, { state, effort }) {
    const { tasks, searchedWith } = task.instance.block;
    const tableLimit = state ? TABLE_GROWTH * state : FIRST_TABLE_LIMIT[mayBeNarrow(task) ? 'block' : 'region'];
    const top = tasks.indexOf(task);
    let work = await improveOrder(task, 0);
    const first = top > MOST_CLIMBED || !mayBeNarrow(task) ? top : 1;
    for (let splits = first; splits <= top && !task.isSettled; splits++) {
      // The fewer the parts, the more their shapes matter to all that follows.
      const share = 1 / (splits - first + 1);
      const [below, current] = [tasks[splits - 1], tasks[splits]];
      if (current.value >= current.bound || searchedWith[splits] >= tableLimit) continue;
      searchedWith[splits] = tableLimit;
      const until = work + share * effort;
      if (splits > 1 && below.incumbent) work += await searchAround(current, below, tableLimit);
      else if (splits < top && !state) await annealAfresh(current, START_SHARE * effort);
      if (!current.incumbent) await annealAfresh(current, 0);
      for (
        let fruitless = 0;
        fruitless < share * (mayBeNarrow(task) ? PATIENCE : REGION_PATIENCE) && work < until;
        fruitless++
      ) {
        const before = current.value;
        if (before >= current.bound || task.isSettled) break;
        work += await searchAround(current, current, tableLimit);
        if (current.value > before) fruitless = -1;
      }
    }
    if (isLarge(task)) passOn(task);
    return { state: tableLimit, work: Math.max(work, effort) };
  },
};

/** Looks near the incumbent of `start` for a partition that is no worse than either task's. Returns the work. */
async function searchAround(task: CutTask, start: CutTask, tableLimit: number): Promise<number> {
  const { parts, block } = task.instance;
  const { run, random, precision } = task.context;
  const region = await narrowRegion(task, start.incumbent as Labels);
  if (!region) return 0;
  const { graph, image, labels: guide, order } = region;
  const wanted = Math.max(task.value, start.value) - precision.margin;
  const { partitions, work } = await runProgramme(graph, {
    order,
    parts,
    wanted,
    tableLimit,
    overflow: { guide, random },
    run,
  });
  for (const labels of partitions) block.offer(image.map((vertex) => labels[vertex]));
  return work + WORK.perEdge * task.instance.graph.edgeCount;
}

async function narrowRegion(task: CutTask, labels: Labels): Promise<(Region & { order: Int32Array }) | undefined> {
  const { graph, block } = task.instance;
  const { run, random } = task.context;
  if (mayBeNarrow(task) && block.elimination) {
    return { graph, labels, image: labels.map((_, vertex) => vertex), order: block.elimination.order };
  }
  for (let size = REGION_SIZE; size >= 2; size *= 0.7) {
    const region = regionOf(graph, labels, size, vertexOnCycle(graph, labels, random));
    const elimination = await eliminationOrder(region.graph, random, run);
    if (!elimination || (await run.checkpoint())) break;
    if (elimination.width <= REGION_WIDTH) return { ...region, order: elimination.order };
  }
  return undefined;
}
