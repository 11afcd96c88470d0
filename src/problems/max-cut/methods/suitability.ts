// Which relaxations a graph is worth trying on. Their progress decides between those.
import { MAX_SDP_ORDER } from '../../../esc/relaxation.js';
import type { CompactGraph } from '../../../graph/compact-graph.js';
import { ENUMERATION_ORDER } from '../enumeration.js';

/** Past this order a semidefinite bound is long in coming. */
export const LARGE_ORDER = 200;
/** At a higher average degree the odd-cycle bound is far from the optimum. */
const SPARSE_DEGREE = 8;
/** Beside a long semidefinite bound, a try costs little. */
const LARGE_SPARSE_DEGREE = 16;
/** A larger LP would take longer to set up than a time limit may be overrun. */
const GREATEST_LP_SIZE = 100_000;

export function fitsLp({ edgeCount }: CompactGraph): boolean {
  return edgeCount <= GREATEST_LP_SIZE;
}

export function suitsCycles(graph: CompactGraph): boolean {
  const { vertexCount, edgeCount } = graph;
  if (vertexCount <= ENUMERATION_ORDER || !fitsLp(graph)) return false;
  if (vertexCount > MAX_SDP_ORDER) return true;
  return 2 * edgeCount <= (vertexCount < LARGE_ORDER ? SPARSE_DEGREE : LARGE_SPARSE_DEGREE) * vertexCount;
}
