/**
 * Short odd cycles, after Barahona and Mahjoub. A walk may pass edge e by step 2e, which keeps its parity, or by step
 * 2e + 1, which changes it. The odd-cycle inequalities of cuts and of stable sets all say that no closed walk of odd
 * parity is shorter than 1, each for its own lengths of the steps. Such a walk is a path in the graph's double cover.
 */
import type { CompactGraph } from './compact-graph.js';
import { PathFinder } from './shortest-path.js';

const LEAST_VIOLATION = 0.01;
/** Added to each step, so that of two equally violated cycles the shorter and stronger one is found. */
const STEP_TOLL = 1e-7;
/** The clock is not looked at during a call, so once it has a cycle it looks at no more arcs than this. */
const WORK_LIMIT = 3e6;
const CYCLE_LIMIT = 1000;

export interface OddCycleSearch {
  /** By step; none is negative. */
  readonly lengths: Float64Array;
  /** The steps to close into cycles, the most promising first. */
  readonly firstSteps: Iterable<number>;
  /** Only the first step may change the parity. */
  readonly changesOnce?: boolean;
}

/** For each first step, the steps of the shortest odd closed walk through it, if that is violated and new. */
export function* violatedOddCycles(
  { vertexCount, tail, head, start, neighbor, incidentEdge }: CompactGraph,
  { lengths, firstSteps, changesOnce }: OddCycleSearch,
): Generator<number[]> {
  const kinds = changesOnce ? 1 : 2;
  // Node 2v + p stands for the walks to v of parity p.
  const finder = new PathFinder(2 * vertexCount, (node, visit) => {
    for (let slot = start[node >> 1]; slot < start[(node >> 1) + 1]; slot++) {
      for (let change = 0; change < kinds; change++) {
        const step = 2 * incidentEdge[slot] + change;
        if (lengths[step] < 1) visit(2 * neighbor[slot] + ((node & 1) ^ change), lengths[step] + STEP_TOLL, step);
      }
    }
  });
  const seen = new Set<string>();
  for (const step of firstSteps) {
    if (seen.size === CYCLE_LIMIT || (seen.size > 0 && finder.work > WORK_LIMIT)) return;
    const room = 1 - LEAST_VIOLATION - lengths[step];
    if (room <= 0) continue;
    const goal = 2 * head[step >> 1] + 1 - (step & 1);
    const cycle = finder.find(2 * tail[step >> 1], (node) => node === goal, room)?.concat(step);
    const key = cycle?.sort().join();
    if (!cycle || !key || seen.has(key)) continue;
    seen.add(key);
    yield cycle;
  }
}
