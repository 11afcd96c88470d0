// The tree branches where the bound rises most, which is the worst way to a good solution. A dive goes the other way:
// it keeps rounding up the column that is nearest to its ceiling. Its nodes are not part of the tree.
import { TOLERANCE } from '../../model/feasibility.js';
import type { Columns } from '../../model/formulation.js';
import { SearchNode } from './node.js';

/** The next node of a dive, then the one to try should that fail. None at an integral point. */
export function diveSteps({ count, integer }: Columns, node: SearchNode, point: Float64Array): SearchNode[] {
  let column = -1;
  let largestFraction = TOLERANCE;
  for (let candidate = 0; candidate < count; candidate++) {
    const fraction = point[candidate] - Math.floor(point[candidate] + TOLERANCE);
    if (integer[candidate] && fraction > largestFraction) [column, largestFraction] = [candidate, fraction];
  }
  if (column < 0) return [];
  const up = { column, lower: Math.ceil(point[column]), upper: Infinity };
  const down = { column, lower: -Infinity, upper: Math.floor(point[column]) };
  return [up, down].map((change) => new SearchNode(node, node.bound, { bounds: [change], rows: [] }));
}
