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
export { searchTree, type TreeOutcome, type TreeProgress, type TreeRequest, withinGap } from './search.js';
