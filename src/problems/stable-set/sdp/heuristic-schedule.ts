import type { CompactGraph } from '../../../graph/compact-graph.js';
import type { LocalSearchControl } from '../../local-search.js';
import { rankTwoStableSet } from '../heuristics/rank-two.js';
import { vertexSupportStableSet } from '../heuristics/vertex-support.js';

/** Gaar, Siebenhofer and Wiegele limit the rank-two heuristic in seconds; work stands in, so that runs repeat. */
const WORK_PER_SECOND = 1e8;

/** Their heuristics for the node with that number, except theta rounding, which has to wait for the bound. */
export async function scheduledStableSets(
  graph: CompactGraph,
  weights: Float64Array,
  node: number,
  { run, random }: Pick<LocalSearchControl, 'run' | 'random'>,
): Promise<number[][]> {
  if (node % 3 !== 0) return [];
  const rankTwo = (escapes: number, seconds: number): Promise<number[]> =>
    rankTwoStableSet(graph, weights, escapes, { run, random, work: seconds * WORK_PER_SECOND });
  const sets = [await vertexSupportStableSet(graph, weights, run)];
  if (node < 10) sets.push(await rankTwo(5, node === 0 ? 20 : 7));
  if (graph.vertexCount < 200) sets.push(await rankTwo(1, 1));
  else sets.push(await (random.next() < 0.05 ? rankTwo(5, 7) : rankTwo(1, 3)));
  return sets;
}
