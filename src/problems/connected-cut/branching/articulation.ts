import { articulationVertices } from '../../../graph/blocks.js';
import type { BranchingRule } from '../../../model/index.js';
import type { AssignmentVariables } from '../formulations/variables.js';
import { vertexBranching } from './on-vertex.js';

/** Assigns articulation vertices first: once one has its part, every other part is confined to one side of it. */
export function articulationBranching(variables: AssignmentVariables): BranchingRule {
  return vertexBranching('articulation-branching', variables, () => [], articulationVertices(variables.graph));
}
