import { defaultSdpBackend } from '../../../../defaults.js';
import { searchTree } from '../../../../search/tree/index.js';
import { cutWeight } from '../../../max-cut/cut.js';
import { ENUMERATION_ORDER } from '../../../max-cut/enumeration.js';
import { annealCut } from '../../../max-cut/local-search.js';
import { rootOf, sdpSearch } from '../../../max-cut/sdp/search.js';
import { sdpTreeCapacity } from '../../../sdp-tree.js';
import { isConnectedPartition } from '../../partition.js';
import type { Task } from '../task.js';

/** For two parts: the semidefinite search for a maximum cut, told to accept only cuts with connected sides. */
export async function runMaxCut(task: Task): Promise<void> {
  const { graph, entry } = task;
  const { board, step, resolution } = task.context;
  const accept = (sides: Uint8Array): boolean => {
    const labels = Int32Array.from(sides);
    const connected = isConnectedPartition(graph, labels, 2);
    if (connected) task.offer(labels);
    return connected;
  };
  // The search needs a finite value to beat even when there is no partition yet.
  const lightest = graph.weight.reduce((total, weight) => total + Math.min(0, weight), 0);
  const nodesBefore = board.nodes;
  const outcome = await searchTree(sdpSearch(defaultSdpBackend(), accept), {
    instance: { graph, method: 'auto', heuristics: true, enumerationOrder: ENUMERATION_ORDER },
    open: [{ ...rootOf(graph), bound: entry.upper }],
    incumbent: { value: Math.max(task.wanted, lightest) - resolution, solution: new Uint8Array(graph.vertexCount) },
    step,
    run: board.run,
    nodeLimit: board.nodesLeft,
    capacity: sdpTreeCapacity(graph.vertexCount),
    observe: ({ bound, nodes }) => {
      board.nodes = nodesBefore + nodes;
      task.limit(bound);
      task.report();
      return !task.open || board.gapReached;
    },
  });
  board.nodes = nodesBefore + outcome.nodes;
  task.limit(outcome.status === 'optimal' ? -Infinity : outcome.bound);
}

/** The weight of a maximum cut, connected or not, as annealing estimates it. */
export async function maxCutEstimate({ graph, block, context }: Task): Promise<number> {
  const control = { run: context.board.run, random: context.random, work: 2000 * graph.edgeCount };
  block.maxCut ??= cutWeight(graph, await annealCut(graph, control));
  return block.maxCut;
}
