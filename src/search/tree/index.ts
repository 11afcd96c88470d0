export {
  cutoffAbove,
  type Expand,
  type Expansion,
  type Incumbent,
  type NodeContext,
  type OpenNode,
  roundBound,
  type TreeProblem,
} from './problem.js';
export type { TreeOutcome, TreeRequest } from './request.js';
export { searchTree, withinGap } from './search.js';
