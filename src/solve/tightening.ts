import type { BoundChange, NodeState } from '../backend/callbacks.js';
import { TOLERANCE } from '../model/feasibility.js';
import type { SparseRow } from '../model/formulation.js';

/** Collects rows of at most one variable as changes to a node's bounds. */
export class Tightening {
  /** True once the rows leave some column no value. */
  empty = false;
  private readonly byColumn = new Map<number, BoundChange>();

  constructor(
    private readonly node: NodeState,
    private readonly integer: Uint8Array,
  ) {}

  get changes(): BoundChange[] {
    return [...this.byColumn.values()];
  }

  /** Returns whether the row tightened anything. */
  add(row: SparseRow): boolean {
    if (row.index.length === 0) {
      const violated = row.lower > TOLERANCE || row.upper < -TOLERANCE;
      this.empty ||= violated;
      return violated;
    }
    const column = row.index[0];
    const factor = row.value[0];
    let lower = (factor > 0 ? row.lower : row.upper) / factor;
    let upper = (factor > 0 ? row.upper : row.lower) / factor;
    if (this.integer[column]) {
      lower = Math.ceil(lower - TOLERANCE);
      upper = Math.floor(upper + TOLERANCE);
    }
    const old = this.byColumn.get(column) ?? { lower: this.node.lower[column], upper: this.node.upper[column] };
    if (lower <= old.lower + TOLERANCE && upper >= old.upper - TOLERANCE) return false;
    lower = Math.max(lower, old.lower);
    upper = Math.min(upper, old.upper);
    this.empty ||= lower > upper + TOLERANCE;
    this.byColumn.set(column, { column, lower: Math.min(lower, upper) + 0, upper: upper + 0 });
    return true;
  }
}
