import type { BoundChange, NodeState } from '../../backend/callbacks.js';
import { TOLERANCE } from '../../model/feasibility.js';
import type { Columns, SparseRow } from '../../model/formulation.js';
import { SearchNode } from './node.js';

/** The bounds of the node being processed. */
export class Domain implements NodeState {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  node = new SearchNode(undefined, -Infinity);
  path: readonly SearchNode[] = [];
  /** Columns tightened since the rows were last propagated. */
  pending: number[] = [];
  readonly globalLower: Float64Array;
  readonly globalUpper: Float64Array;

  constructor(columns: Columns) {
    this.globalLower = columns.lower.slice();
    this.globalUpper = columns.upper.slice();
    this.lower = columns.lower.slice();
    this.upper = columns.upper.slice();
  }

  get depth(): number {
    return this.node.depth;
  }

  get branchingRows(): readonly SparseRow[] {
    return this.node.branchingRows;
  }

  /** Columns that are not fixed in every node. */
  get freeColumnCount(): number {
    let count = 0;
    for (let column = 0; column < this.globalLower.length; column++) {
      if (this.globalLower[column] < this.globalUpper[column]) count++;
    }
    return count;
  }

  /** Moves to a node. False if global fixings have emptied it meanwhile. */
  enter(node: SearchNode): boolean {
    this.node = node;
    this.path = node.path();
    this.pending = node.changes.map(({ column }) => column);
    this.lower.set(this.globalLower);
    this.upper.set(this.globalUpper);
    return this.path.every(({ changes }) => changes.every((change) => this.intersect(change)));
  }

  /** Tightens a column in the current subtree. False if that leaves it no value. */
  tighten(change: BoundChange): boolean {
    if (this.depth === 0) this.tightenGlobally(change);
    else this.node.changes.push(change);
    this.pending.push(change.column);
    return this.intersect(change);
  }

  /** Takes effect from the next node on. */
  tightenGlobally({ column, lower, upper }: BoundChange): void {
    this.globalLower[column] = Math.max(this.globalLower[column], lower);
    this.globalUpper[column] = Math.min(this.globalUpper[column], upper);
  }

  private intersect({ column, lower, upper }: BoundChange): boolean {
    const newLower = Math.max(this.lower[column], lower);
    this.upper[column] = Math.min(this.upper[column], upper);
    this.lower[column] = Math.min(newLower, this.upper[column]);
    return newLower <= this.upper[column] + TOLERANCE;
  }
}
