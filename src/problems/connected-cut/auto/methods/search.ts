import { eliminationOrder } from '../../../../graph/elimination-order.js';
import { BucketSearch } from '../../search/bucket-search.js';
import type { DepthFirstSearch } from '../../search/depth-first.js';
import { ForwardSearch } from '../../search/forward-search.js';
import { miniBuckets } from '../../search/mini-buckets.js';
import type { Task } from '../task.js';
import { deepen } from './deepening.js';

/** Steps between two looks at the clock. */
const WORK_PER_BATCH = 1_000_000;
const BUCKET_NODE_WORK = 30;
/** Before a search to the end, several elimination orders are compared by their bound on small tables. */
const ORDERS_TRIED = 10;
const TRIAL_SPAN = 13;

/** Searches for about `work` steps. */
export function runForwardSearch(task: Task, work: number): Promise<void> {
  return runSearch(task, () => new ForwardSearch(task.graph, task.parts), task.graph.edgeCount, work);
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
  await runSearch(task, () => new BucketSearch(graph, tables), BUCKET_NODE_WORK, work);
}

function runSearch(task: Task, begin: () => DepthFirstSearch, nodeWork: number, work: number): Promise<void> {
  const { board, resolution } = task.context;
  const lastNode = board.nodes + work / nodeWork;
  return deepen(task, async (aim) => {
    const search = begin();
    const nodesBefore = board.nodes;
    while (!search.finished) {
      if (board.nodes >= lastNode || task.settled) return undefined;
      const batch = Math.ceil(Math.min(board.nodesLeft, WORK_PER_BATCH / nodeWork));
      const labels = search.proceed(batch, Math.max(aim, task.wanted) - resolution / 2);
      board.nodes = nodesBefore + search.nodes;
      if (labels) task.offer(labels);
      task.report();
      await board.run.checkpoint();
    }
    return search.nodes;
  });
}
