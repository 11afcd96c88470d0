// The data of the tree: nodes, the rows that they own and the bases that they start from. None of it has behaviour.
import type { BoundChange, Child } from '../../backend/callbacks.js';
import type { SparseRow } from '../../model/formulation.js';

/** Where a row comes from. Those of the model and of branching never leave the LP while they apply. */
export type RowSource = 'model' | 'branching' | 'plug-in' | 'general';

/** A row of the search, in or out of the LP. */
export interface PooledRow {
  /** The row as its source gave it. */
  readonly stated: SparseRow;
  /** The row in use: within the global bounds it admits the same integer points. */
  row: SparseRow;
  readonly source: RowSource;
  /** The root of the subtree in which it holds; absent for a global row. */
  readonly owner: SearchNode | undefined;
  /** Its place in the LP, or -1. */
  position: number;
  /** Solves since it last had a dual value in the LP, or searches since it was last violated outside. */
  age: number;
}

/** A basis that names its rows, so it can be restored exactly after rows have come and gone. */
export interface SavedBasis {
  readonly rows: readonly PooledRow[];
  readonly rowStatus: Uint8Array;
  readonly columnStatus: Uint8Array;
}

/** The variable branching that made a node, kept to learn its pseudocost. */
export interface Origin {
  readonly column: number;
  /** Signed distance from the parent's LP value to the new bound. */
  readonly step: number;
  readonly parentValue: number;
}

/** A subproblem, stored as its difference from its parent. */
export interface SearchNode {
  readonly parent: SearchNode | undefined;
  readonly depth: number;
  /** No solution in the node has a lower value. */
  bound: number;
  /** Its share of the whole tree, if siblings are taken to be equally large. */
  share: number;
  /** Of this node and those above it. */
  readonly branchingRows: readonly SparseRow[];
  /** From branching, plug-ins and reduced costs. What the rows infer from these is inferred again on entry. */
  readonly changes: BoundChange[];
  /** Branching rows and local cuts, which hold in this node's subtree. */
  readonly localRows: PooledRow[];
  basis: SavedBasis | undefined;
  origin: Origin | undefined;
}

export function pooledRow(row: SparseRow, source: RowSource, owner?: SearchNode): PooledRow {
  return { stated: row, row, source, owner, position: -1, age: 0 };
}

/** A child of `parent`, or a root. */
export function createNode(
  parent: SearchNode | undefined,
  bound: number,
  { bounds, rows }: Child = { bounds: [], rows: [] },
): SearchNode {
  const inherited = parent?.branchingRows ?? [];
  const node: SearchNode = {
    parent,
    depth: parent ? parent.depth + 1 : 0,
    bound,
    share: 1,
    branchingRows: rows.length > 0 ? [...inherited, ...rows] : inherited,
    changes: [...bounds],
    localRows: [],
    basis: undefined,
    origin: undefined,
  };
  for (const row of rows) node.localRows.push(pooledRow(row, 'branching', node));
  return node;
}
