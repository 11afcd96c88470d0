import { eliminationOrder } from '../../../../graph/elimination-order.js';
import { BucketSearch } from '../../bond/bucket-search.js';
import { ForwardSearch } from '../../bond/forward-search.js';
import { miniBuckets } from '../../bond/mini-buckets.js';
import type { BondSearch } from '../../bond/search.js';
import type { Task } from '../task.js';

/** Steps between two looks at the clock. */
const WORK_PER_BATCH = 1_000_000;
const BUCKET_NODE_WORK = 30;
/** Before a search to the end, several elimination orders are compared by their bound on small tables. */
const ORDERS_TRIED = 10;
const TRIAL_SPAN = 13;

/** Searches for about `work` steps. */
export function runForwardSearch(task: Task, work: number): Promise<void> {
  return deepen(task, () => new ForwardSearch(task.graph), task.graph.edgeCount, work);
}

/** Searches for about `work` steps, on tables that span `span` vertices. */
export async function runBucketSearch(task: Task, span: number, work: number): Promise<void> {
  const { graph } = task;
  const { board, random, resolution } = task.context;
  const options = { wanted: task.wanted - resolution / 2, run: board.run };
  let best: { order: Int32Array; leastUncut: number } | undefined;
  for (let attempt = 0; attempt < (work < Infinity ? 1 : ORDERS_TRIED); attempt++) {
    const order = (await eliminationOrder(graph, random, board.run))?.order;
    const trial = order && (await miniBuckets(graph, { ...options, order, span: TRIAL_SPAN }));
    if (order && trial && trial.leastUncut > (best?.leastUncut ?? -Infinity))
      best = { order, leastUncut: trial.leastUncut };
  }
  const tables = best && (await miniBuckets(graph, { ...options, order: best.order, span }));
  if (!tables) return;
  task.limit(graph.weight.reduce((total, weight) => total + weight, resolution / 2) - tables.leastUncut);
  await deepen(task, () => new BucketSearch(graph, tables), BUCKET_NODE_WORK, work);
}

/**
 * Asks first for a bond that meets the bound, and then for less and less: such searches are far smaller, and each that
 * fails lowers the bound.
 */
async function deepen(task: Task, begin: () => BondSearch, nodeWork: number, work: number): Promise<void> {
  const { entry } = task;
  const { board, resolution } = task.context;
  const lastNode = board.nodes + work / nodeWork;
  const goesOn = (): boolean => board.nodes < lastNode && !task.settled;
  // A multiple of the resolution, so that nothing lies between an aim and the bound that missing it proves.
  let stride = resolution * Math.ceil(Math.max(1, (entry.upper - task.wanted) / resolution / 1000));
  for (let previousNodes = 0; goesOn(); ) {
    // A step that would leave less than itself to go is not worth a search of its own.
    const aim = entry.upper + resolution - 2 * stride < task.wanted ? -Infinity : entry.upper + resolution - stride;
    const search = begin();
    const nodesBefore = board.nodes;
    while (!search.finished && goesOn()) {
      const batch = Math.ceil(Math.min(board.nodesLeft, WORK_PER_BATCH / nodeWork));
      const labels = search.proceed(batch, Math.max(aim, task.wanted) - resolution / 2);
      board.nodes = nodesBefore + search.nodes;
      if (labels) task.offer(labels);
      task.report();
      await board.run.checkpoint();
    }
    if (search.finished) task.limit(aim - resolution);
    if (search.nodes < 3 * previousNodes + 100) stride *= 2;
    previousNodes = search.nodes;
  }
}
