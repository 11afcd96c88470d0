import type { CompactGraph } from '../../../graph/compact-graph.js';
import { positiveWeight } from '../../../graph/weights.js';
import { absoluteSum } from '../../../linalg/vector.js';
import type { Method } from '../../../loop/method.js';
import type { Task } from '../../../loop/task.js';
import type { Labels } from '../partition.js';
import type { Limits } from './limits.js';

/** The whole graph, since limits tie its blocks and components together. A least cut has had its weights negated. */
export interface LimitedInstance {
  readonly graph: CompactGraph;
  readonly parts: number;
  readonly limits: Limits;
}

export type LimitedTask = Task<LimitedInstance, Labels>;
export type LimitedMethod<State = unknown> = Method<LimitedInstance, Labels, State>;

/** Up to this share of the weight may be gained by cutting in what still counts as a least cut. */
const FEW_GAINS = 0.1;

/** Whether cutting an edge mostly costs, so that good parts have short boundaries. */
export function seeksLeastCut(graph: CompactGraph): boolean {
  return positiveWeight(graph) <= FEW_GAINS * absoluteSum(graph.weight);
}
