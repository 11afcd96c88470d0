export type { Expand, Expansion, NodeContext, OpenNode, ThreadContext, TreeProblem } from './problem.js';
export type { TreeOutcome, TreeRequest } from './request.js';
export { searchTree } from './search.js';
