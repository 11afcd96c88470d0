import { excess, isViolated, rowKey } from '../../model/feasibility.js';
import type { SparseRow } from '../../model/formulation.js';
import type { SearchNode } from './node.js';

/** A row found during the search, in or out of the LP. */
export interface PooledRow {
  readonly row: SparseRow;
  /** The root of the subtree in which it holds; absent for a global row. */
  readonly owner?: SearchNode;
  /** Branching rows define their subtree and never age. */
  readonly required?: boolean;
  inLp: boolean;
  /** Solves since it was last binding in the LP, or searches since it was last violated outside. */
  age: number;
}

/** Searches that a row may sit out before it is forgotten. A lazy row comes back when a candidate violates it. */
const POOL_AGE_LIMIT = 60;

/** Keeps rows that have left the LP, since checking one is cheaper than separating it again. */
export class CutPool {
  private readonly global = new Map<string, PooledRow>();

  /** The pooled form of a row; equal global rows share one. */
  add(row: SparseRow, owner?: SearchNode): PooledRow {
    if (owner) {
      const local = { row, owner, inLp: false, age: 0 };
      owner.localRows.push(local);
      return local;
    }
    const key = rowKey(row);
    const pooled = this.global.get(key) ?? { row, inLp: false, age: 0 };
    this.global.set(key, pooled);
    return pooled;
  }

  /** The rows outside the LP that hold on the path and that the point violates. */
  violated(point: Float64Array, path: readonly SearchNode[]): PooledRow[] {
    const found: PooledRow[] = [];
    for (const [key, pooled] of this.global) {
      if (pooled.inLp) continue;
      if (isViolated(pooled.row, point)) found.push(pooled);
      else if (++pooled.age > POOL_AGE_LIMIT) this.global.delete(key);
    }
    for (const node of path) {
      for (const pooled of node.localRows) if (!pooled.inLp && isViolated(pooled.row, point)) found.push(pooled);
    }
    return found;
  }
}

/** At most `limit` distinct rows that are not in the LP, those farthest from the point first. */
export function deepestRows(rows: readonly PooledRow[], point: Float64Array, limit: number): PooledRow[] {
  const fresh = [...new Set(rows)].filter((pooled) => !pooled.inLp);
  if (fresh.length <= limit) return fresh;
  const distance = ({ row }: PooledRow): number =>
    excess(row, point) / Math.sqrt(row.value.reduce((total, value) => total + value * value, 1e-30));
  return fresh
    .map((pooled) => ({ pooled, distance: distance(pooled) }))
    .sort((a, b) => b.distance - a.distance)
    .slice(0, limit)
    .map(({ pooled }) => pooled);
}
