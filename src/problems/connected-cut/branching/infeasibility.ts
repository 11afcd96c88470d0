import { degree, neighbors } from '../../../graph/compact-graph.js';
import type { BranchingRule } from '../../../model/index.js';
import type { AssignmentVariables } from '../formulations/variables.js';
import { vertexBranching } from './on-vertex.js';

/** Assigns the vertex with the fewest open neighbours, so that most children are soon found infeasible. */
export function infeasibilityBranching(variables: AssignmentVariables): BranchingRule {
  const { graph } = variables;
  return vertexBranching('infeasibility-branching', variables, (vertex, fixed, choices) => [
    neighbors(graph, vertex).filter((next) => fixed[next] < 0).length,
    choices,
    -degree(graph, vertex),
  ]);
}
