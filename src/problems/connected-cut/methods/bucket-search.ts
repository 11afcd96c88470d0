import { eliminationOrder } from '../../../graph/elimination-order.js';
import { BUCKET_ROOT, type BucketInstance, bucketSearch } from '../search/bucket-search.js';
import { miniBuckets, miniBucketWork } from '../search/mini-buckets.js';
import { type CutMethod, type CutTask, isLarge, isSparse, seeksBond } from '../task.js';
import { type DeepeningTree, deepenTree } from './deepening.js';

/** The vertices that a table spans, from small tables to all that memory holds. */
const SPANS = [13, 17, 21];
const DENSE_SHARE = 1 / 8;

/** Larger tables are built once the work so far would pay for them. */
export const buckets: CutMethod<DeepeningTree<BucketInstance, Uint8Array>> = {
  name: 'bucket-search',
  resumes: true,
  usesWorkers: () => true,
  share(task) {
    if (!seeksBond(task) || isLarge(task)) return 0;
    return isSparse(task) ? 1 : DENSE_SHARE;
  },
  leastEffort(task, state) {
    const span = spanFor(task);
    return span === state?.instance.span ? 0 : 2 * miniBucketWork(task.instance.graph, span);
  },
  async run(task, turn) {
    const { graph } = task.instance;
    const span = spanFor(task);
    if (turn.state && (turn.alongside || span === turn.state.instance.span)) {
      return deepenTree(task, bucketSearch, BUCKET_ROOT, turn.state, turn);
    }
    const wanted = task.cutoff;
    const order = await bestOrder(task, span - SPANS[0]);
    if (!order) return {};
    const tree = { instance: { graph, order, span, wanted }, open: [], depth: turn.state?.depth };
    const effort = turn.effort - miniBucketWork(graph, span);
    return { state: (await deepenTree(task, bucketSearch, BUCKET_ROOT, tree, { ...turn, effort })).state };
  },
};

function spanFor({ instance, records }: CutTask): number {
  const spent = records.get(buckets.name)?.spent ?? 0;
  return SPANS.findLast((span) => miniBucketWork(instance.graph, span) <= spent) ?? SPANS[0];
}

/** Of one elimination order and that many more, the one with the best bound on small tables. */
async function bestOrder(
  { instance: { graph }, context, cutoff }: CutTask,
  more: number,
): Promise<Int32Array | undefined> {
  const { random, run } = context;
  let best: { order: Int32Array; leastUncut: number } | undefined;
  for (let tried = 0; tried <= more; tried++) {
    const order = (await eliminationOrder(graph, random, run))?.order;
    if (!order || more === 0) return order;
    const { leastUncut = -Infinity } = (await miniBuckets(graph, { order, span: SPANS[0], wanted: cutoff, run })) ?? {};
    if (!best || leastUncut > best.leastUncut) best = { order, leastUncut };
  }
  return best?.order;
}
