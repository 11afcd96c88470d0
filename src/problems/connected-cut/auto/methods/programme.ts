import { eliminationOrder } from '../../../../graph/elimination-order.js';
import { packCliques } from '../../bounds/cliques.js';
import { type ProgrammeOptions, type ProgrammeResult, runProgramme } from '../../dynamic-programme/programme.js';
import type { Task } from '../task.js';
import { deepen } from './deepening.js';

const HOPELESS_WIDTH = 20;
/** A graph with more vertices than this gets fewer attempts at an order. */
const ORDERING_LIMIT = 1000;

/** The width of the block's tree decomposition; `Infinity` if the solve was stopped first. */
export async function widthOf(task: Task): Promise<number> {
  if (!task.block.elimination) await improveOrder(task, 20);
  return task.block.elimination?.width ?? Infinity;
}

/** Solves the task if no table needs more than `tableLimit` states. Otherwise it gives a bound, or nothing. */
export async function runDynamicProgramme(task: Task, tableLimit: number, overflow: 'release' | 'stop'): Promise<void> {
  // Counting does better on a large clique than tables that cannot hold it.
  const packing =
    overflow === 'release' ? packCliques(task.graph, task.parts, 2 * task.parts + 2, task.context.random) : undefined;
  const result = await attempt(task, { wanted: task.wanted, tableLimit, overflow, packing });
  if (result) task.limit(result.partitions.length > 0 ? -Infinity : result.bound);
}

/** The exact programme with all the memory that it may have, which pays for a better order and for aiming high first. */
export async function runLargeProgramme(task: Task): Promise<void> {
  await improveOrder(task, 100);
  await deepen(
    task,
    async (wanted) => (await attempt(task, { wanted, tableLimit: 1_000_000, overflow: 'stop' }))?.states,
  );
}

async function attempt(
  task: Task,
  options: Omit<ProgrammeOptions, 'order' | 'parts' | 'run'>,
): Promise<ProgrammeResult | undefined> {
  const { graph, parts, block, context } = task;
  await widthOf(task);
  if (!block.elimination) return undefined;
  const wanted = options.wanted - context.resolution / 2;
  const result = await runProgramme(graph, {
    ...options,
    wanted,
    parts,
    order: block.elimination.order,
    run: context.board.run,
  });
  for (const labels of result?.partitions ?? []) task.offer(labels);
  return result;
}

/** Tries further orders while the programme's likely cost is above theirs. */
async function improveOrder({ block, graph, context }: Task, attempts: number): Promise<void> {
  for (let made = 1; made <= attempts; made++) {
    const found = await eliminationOrder(graph, context.random, context.board.run);
    if (!found || (await context.board.run.checkpoint())) return;
    if (!block.elimination || found.cost < block.elimination.cost) block.elimination = found;
    if (block.elimination.width > HOPELESS_WIDTH || block.elimination.cost < 200 * made * graph.vertexCount) return;
    if (made * graph.vertexCount > ORDERING_LIMIT * attempts) return;
  }
}
