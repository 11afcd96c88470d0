import { eliminationOrder } from '../../../../graph/elimination-order.js';
import { packCliques } from '../../bounds/cliques.js';
import { runProgramme } from '../../dynamic-programme/programme.js';
import type { Task } from '../task.js';

/** The width of the block's tree decomposition. A wide one is tried again, since each unit of width costs a factor. */
export async function widthOf({ block, graph, context }: Task): Promise<number> {
  if (block.elimination) return block.elimination.width;
  for (let attempt = 0; attempt < 20; attempt++) {
    const found = await eliminationOrder(graph, context.random, context.board.run);
    if (!found) break;
    if (!block.elimination || found.cost < block.elimination.cost) block.elimination = found;
    if (block.elimination.width > 20 || block.elimination.cost < 20_000 * attempt + 1000 * graph.vertexCount) break;
  }
  return block.elimination?.width ?? Infinity;
}

/** Solves the task if no table needs more than `tableLimit` states. Otherwise it gives a bound, or nothing. */
export async function runDynamicProgramme(task: Task, tableLimit: number, overflow: 'release' | 'stop'): Promise<void> {
  const { graph, parts, wanted } = task;
  const {
    random,
    board: { run },
  } = task.context;
  // Counting does better on a large clique than tables that cannot hold it.
  const packing = overflow === 'release' ? packCliques(graph, parts, 2 * parts + 2, random) : undefined;
  const order = (await widthOf(task)) < Infinity && task.block.elimination?.order;
  const result = order && (await runProgramme(graph, { order, parts, wanted, tableLimit, overflow, packing, run }));
  if (!result) return;
  for (const labels of result.partitions) task.offer(labels);
  task.limit(result.partitions.length > 0 ? -Infinity : result.bound);
}
