import type { CompactGraph } from '../../../graph/compact-graph.js';

/** A smaller problem whose optimum, plus `offset`, is that of the problem it came from. */
export interface Kernel {
  readonly graph: CompactGraph;
  /** Positive. */
  readonly weights: Float64Array;
  readonly offset: number;
  /** Turns a stable set of the kernel into one of the original that is heavier by at least `offset`. */
  lift(vertices: Iterable<number>): number[];
}
