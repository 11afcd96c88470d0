// Which exact method a graph's size calls for.
import { MAX_SDP_ORDER } from '../../../esc/relaxation.js';
import type { CompactGraph } from '../../../graph/compact-graph.js';

/** Past this order a bound is long in coming, and a sparse graph is better served by LPs than by SDPs. */
export const LARGE_ORDER = 200;
const SPARSE_DEGREE = 6;
/** A larger LP would take longer to set up than a time limit may be overrun. */
const GREATEST_LP_SIZE = 100_000;

export function relaxationFor({ vertexCount, edgeCount }: CompactGraph): 'semidefinite' | 'linear' | 'none' {
  const isLargeAndSparse = vertexCount >= LARGE_ORDER && 2 * edgeCount <= SPARSE_DEGREE * vertexCount;
  if (vertexCount <= MAX_SDP_ORDER && !isLargeAndSparse) return 'semidefinite';
  return edgeCount <= GREATEST_LP_SIZE ? 'linear' : 'none';
}
