import type { BranchingRule } from '../../../model/index.js';
import type { AssignmentVariables } from '../formulations/variables.js';
import { vertexBranching } from './on-vertex.js';

/** Assigns the vertex with the most weight to assigned neighbours, which settles the most of the objective. */
export function objectiveBranching(variables: AssignmentVariables): BranchingRule {
  const { start, neighbor, incidentEdge, weight } = variables.graph;
  return vertexBranching('objective-branching', variables, (vertex, fixed) => {
    let settled = 0;
    for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) {
      if (fixed[neighbor[slot]] >= 0) settled += Math.abs(weight[incidentEdge[slot]]);
    }
    return [-settled];
  });
}
