import type { BoundChange, Child } from '../../backend/callbacks.js';
import type { SparseRow } from '../../model/formulation.js';
import type { PooledRow } from './cut-pool.js';
import type { SavedBasis } from './node-lp.js';

/** The variable branching that made a node, kept to learn its pseudocost. */
export interface Origin {
  readonly column: number;
  /** Signed distance from the parent's LP value to the new bound. */
  readonly step: number;
  readonly parentValue: number;
}

/** A subproblem, stored as its difference from its parent. Bounds are for minimising. */
export class SearchNode {
  readonly depth: number;
  readonly branchingRows: readonly SparseRow[];
  /** From branching, then from propagation and fixing. */
  readonly changes: BoundChange[];
  /** Branching rows and local cuts, which hold in this node's subtree. */
  readonly localRows: PooledRow[];
  basis: SavedBasis | undefined;
  origin: Origin | undefined;

  constructor(
    readonly parent: SearchNode | undefined,
    public bound: number,
    { bounds, rows }: Child = { bounds: [], rows: [] },
  ) {
    const inherited = parent?.branchingRows ?? [];
    this.depth = parent ? parent.depth + 1 : 0;
    this.branchingRows = rows.length > 0 ? [...inherited, ...rows] : inherited;
    this.changes = [...bounds];
    this.localRows = rows.map((row) => ({ row, owner: this, required: true, inLp: false, age: 0 }));
  }

  /** The nodes from the root down to this one, so that each stands at its depth. */
  path(): SearchNode[] {
    const path: SearchNode[] = [];
    for (let node: SearchNode | undefined = this; node; node = node.parent) path.push(node);
    return path.reverse();
  }
}
