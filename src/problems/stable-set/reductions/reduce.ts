import { bipartiteSides } from '../../../graph/bipartite.js';
import type { CompactGraph } from '../../../graph/compact-graph.js';
import { chain } from '../../../loop/reduction.js';
import type { Run } from '../../../support/run.js';
import type { Kernel } from '../task.js';
import { fixByLp } from './half-integral.js';
import { applyLocalRules } from './local-rules.js';

const MAX_ROUNDS = 4;
/** On smaller graphs that the local rules have been through, the LP rarely repays its cost unless it solves a part. */
const LP_ORDER = 500;

/** Applies the local rules and the LP in turn, as each may open the way for the other. */
export async function reduce(graph: CompactGraph, weights: Float64Array, run: Run): Promise<Kernel> {
  let kernel = applyLocalRules(graph, weights);
  if (kernel.reduced.graph.vertexCount < LP_ORDER && !bipartiteSides(kernel.reduced.graph).includes(0)) return kernel;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const fixed = await fixByLp(kernel.reduced.graph, kernel.reduced.weights, run);
    if (!fixed) break;
    kernel = chain(chain(kernel, fixed), applyLocalRules(fixed.reduced.graph, fixed.reduced.weights));
  }
  return kernel;
}
