// With two parts, the boundary of either is the cut, so the search for one part solves the whole problem.
import { degree } from '../../../../graph/compact-graph.js';
import { cutWeight } from '../../../../graph/weights.js';
import type { TreeProblem } from '../../../../search/tree/index.js';
import type { Labels } from '../../partition.js';
import type { LimitedInstance } from '../task.js';
import { INSIDE } from './boundary-flow.js';
import { PartSearch } from './part-search.js';

/** An expansion starts its flow anew, and is long enough to make up for that. */
const EXPANSION_WORK = 2e6;

export const bisectionSearch: TreeProblem<LimitedInstance, Uint8Array, Labels> = {
  name: 'connected-cut-bisection',
  prepare(instance) {
    const search = new PartSearch(instance);
    const prices = new Float64Array(instance.graph.vertexCount);
    return async ({ subproblem, bound }, context) => {
      const { work, nodes } = search;
      const open = search.explore(
        { side: subproblem, bound: -bound },
        {
          prices,
          threshold: () => -context.cutoff,
          onPart(side) {
            const labels = Int32Array.from(side, (each) => each - INSIDE);
            context.offer(cutWeight(instance.graph, labels), labels);
          },
          workLimit: EXPANSION_WORK,
          nodeLimit: context.nodeAllowance,
        },
      );
      const children = open.map((each) => ({ subproblem: each.side, bound: -each.bound }));
      return { children, work: search.work - work, nodes: search.nodes - nodes };
    };
  },
};

/** The part that is searched for is that of the vertex with the most edges. */
export function bisectionRoot({ graph }: LimitedInstance): Uint8Array {
  const side = new Uint8Array(graph.vertexCount);
  side[side.reduce((best, _, vertex) => (degree(graph, vertex) > degree(graph, best) ? vertex : best), 0)] = INSIDE;
  return side;
}
