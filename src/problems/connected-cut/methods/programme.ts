// The dynamic programme, with tables that may grow from turn to turn.
import { type EliminationOrder, eliminationOrder } from '../../../graph/elimination-order.js';
import { cutoffAbove } from '../../../support/precision.js';
import { packCliques } from '../bounds/cliques.js';
import { type ProgrammeOptions, type ProgrammeResult, runProgramme } from '../dynamic-programme/programme.js';
import { MAX_SCOPE } from '../dynamic-programme/table.js';
import { type CutMethod, type CutTask, isLarge, isNetwork } from '../task.js';
import { type Depth, nextDepth } from './deepening.js';
import { maySweep } from './sweep.js';

/**
 * Where it fits, it seldom has a rival. In a large block some table nearly always overflows; and once one has in a block
 * with many cycles, a sweep is the likelier to succeed.
 */
const SHARES = { small: 4, large: 1 / 8, besideSweep: 1 / 2 };
/** About what a first turn takes, the order aside. */
const FIRST_WORK = { exact: 5e6, relaxed: 5e7 };
/** The programme's work for each unit of an order's cost. */
const WORK_PER_COST = 30;
/** States in one table. The programme keeps some 200 bytes for each. */
const TABLE_LIMITS = { first: 4000, growth: 16, most: 1_000_000 };
/** A relaxation's tables are all full, so it cannot afford as large ones. */
const RELAXED_TABLE_LIMITS = { first: 1000, most: 8000 };
/** A turn's work over the last one's. In the exact programme, few tables come near the limit. */
const WORK_GROWTH = { exact: 4, relaxed: 8 };
/** No better order brings a graph this wide within reach. */
const HOPELESS_WIDTH = 20;
/** What an elimination order costs for each edge, and the share of a turn that may go on better ones. */
const ORDER_WORK = 1500;
const ORDER_SHARE = 1 / 2;

interface State {
  readonly tableLimit: number;
  /** That of the last turn. */
  readonly work: number;
}

/** Solves the task if no table outgrows the limit. Else it lowers the bound as far as tables of that size can. */
export const exactProgramme: CutMethod<State> = {
  name: 'dynamic-programme',
  share(task, state) {
    if (!mayBeNarrow(task)) return 0;
    if (isLarge(task)) return SHARES.large;
    return state && !isNetwork(task) && maySweep(task) ? SHARES.besideSweep : SHARES.small;
  },
  leastEffort: ({ instance }, state) =>
    state ? WORK_GROWTH.exact * state.work : FIRST_WORK.exact + ORDER_WORK * instance.graph.edgeCount,
  async run(task, { state, effort }) {
    const tableLimit = state ? Math.min(TABLE_LIMITS.most, TABLE_LIMITS.growth * state.tableLimit) : TABLE_LIMITS.first;
    let work = await improveOrder(task, ORDER_SHARE * effort);
    // Only with the largest tables is it worth aiming high first.
    let depth: Depth | undefined = tableLimit === TABLE_LIMITS.most ? nextDepth(task) : undefined;
    while (mayBeNarrow(task) && !task.isSettled) {
      const floor = depth?.floor ?? task.toBeat;
      const result = await attempt(task, floor, { tableLimit, overflow: 'stop' });
      work += result.work;
      if (result.bound === Infinity) break;
      task.tighten(floor);
      depth = nextDepth(task, depth && { ...depth, work: result.work });
    }
    return { state: { tableLimit, work }, work, finished: tableLimit === TABLE_LIMITS.most };
  },
};

/** Where a table overflows it releases a vertex, which leaves a bound. */
export const relaxedProgramme: CutMethod<State> = {
  name: 'relaxed dynamic-programme',
  label: 'dynamic-programme',
  share: (task) => Number(isNetwork(task)) * (maySweep(task) ? 1 / 8 : 1),
  leastEffort({ instance: { block, graph } }, state) {
    if (state) return WORK_GROWTH.relaxed * state.work;
    // What it has taken on the block's other tasks tells more than the size of the graph.
    const taken = block.usable.map((task) => task.stateOf(relaxedProgramme)?.work ?? 0);
    return taken.reduce((most, work) => Math.max(most, work), FIRST_WORK.relaxed + ORDER_WORK * graph.edgeCount);
  },
  async run(task, { state, effort }) {
    const { graph, parts } = task.instance;
    const tableLimit = RELAXED_TABLE_LIMITS[state ? 'most' : 'first'];
    const ordering = await improveOrder(task, ORDER_SHARE * effort);
    // Counting does better on a large clique than tables that cannot hold it.
    const packing = packCliques(graph, parts, 2 * parts + 2, task.context.random);
    const { bound, work } = await attempt(task, task.toBeat, { tableLimit, overflow: 'release', packing });
    task.tighten(bound);
    return { state: { tableLimit, work }, work: ordering + work, finished: tableLimit >= RELAXED_TABLE_LIMITS.most };
  },
};

/** True until the block's order is known to be too wide for a table. */
export function mayBeNarrow({ instance }: CutTask): boolean {
  return (instance.block.elimination?.width ?? 0) < MAX_SCOPE;
}

/** Looks for the best partition above `floor`, and offers it. */
async function attempt(
  task: CutTask,
  floor: number,
  options: Pick<ProgrammeOptions, 'tableLimit' | 'overflow' | 'packing'>,
): Promise<ProgrammeResult> {
  const { graph, parts, block } = task.instance;
  const { run, precision } = task.context;
  if (!block.elimination) return { bound: Infinity, partitions: [], work: 0 };
  const wanted = cutoffAbove(precision, floor);
  const result = await runProgramme(graph, { ...options, wanted, parts, order: block.elimination.order, run });
  for (const labels of result.partitions) block.offer(labels);
  return result;
}

/** Gives the block an order, and tries further ones within `effort` while the programme's likely cost is above theirs. */
export async function improveOrder({ instance: { block, graph }, context }: CutTask, effort: number): Promise<number> {
  const isWorthImproving = ({ width, cost }: EliminationOrder, work: number): boolean =>
    width <= HOPELESS_WIDTH && work < Math.min(effort, WORK_PER_COST * cost);
  let work = 0;
  while (!block.elimination || isWorthImproving(block.elimination, work + ORDER_WORK * graph.edgeCount)) {
    const found = await eliminationOrder(graph, context.random, context.run);
    work += ORDER_WORK * graph.edgeCount;
    if (!found || (await context.run.checkpoint())) break;
    if (!block.elimination || found.cost < block.elimination.cost) block.elimination = found;
  }
  return work;
}
