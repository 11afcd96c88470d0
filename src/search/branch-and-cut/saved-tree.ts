// A branch-and-cut search as plain data. Checkpoints hold it in this form, so later releases must read it.

import type { SparseRow } from '../../model/formulation.js';
import type { CutHistory } from './general-cuts.js';
import type { HeuristicHistory } from './heuristics/schedule.js';
import { createNode, pooledRow, type RowSource, type SearchNode } from './node.js';
import type { RootHistory } from './root.js';

/** Bounds, cuts and nodes hold for the solutions that beat the incumbent, so none of them is of use without it. */
export interface SavedTree {
  readonly incumbent?: Float64Array;
  /** No solution has a lower value. */
  readonly bound: number;
  /** Absent while the root is open, and once the tree is exhausted. */
  readonly underWay?: TreeUnderWay;
}

export interface TreeUnderWay {
  readonly abandonedBound: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly rows: readonly SavedRow[];
  readonly nodes: SavedNodes;
  /** The rest only steers the effort. Without it, a resumed search would spend that as if it had just begun. */
  readonly work: number;
  readonly pseudocosts: { readonly total: Float64Array; readonly count: Float64Array };
  readonly root: RootHistory;
  readonly generalCuts: CutHistory;
  readonly heuristics: readonly HeuristicHistory[];
}

export interface SavedRow {
  readonly row: SparseRow;
  readonly source: RowSource;
  /** For a global row: whether it was in the root's LP. */
  readonly isAtRoot?: boolean;
}

/** The open nodes and their ancestors, each after its parent. Bases are left out: they would be most of the file. */
export interface SavedNodes {
  /** -1 for the root. */
  readonly parents: Int32Array;
  readonly bounds: Float64Array;
  readonly shares: Float64Array;
  /** Four numbers each: node, column, lower, upper. */
  readonly changes: Float64Array;
  readonly localRows: readonly (SavedRow & { readonly node: number })[];
  /** The first is the one to process next. */
  readonly open: Int32Array;
}

export function savedNodes(open: readonly SearchNode[]): SavedNodes {
  const places = new Map<SearchNode | undefined, number>([[undefined, -1]]);
  const nodes: SearchNode[] = [];
  for (const leaf of open) {
    const unseen: SearchNode[] = [];
    for (let node: SearchNode | undefined = leaf; node && !places.has(node); node = node.parent) unseen.push(node);
    for (const node of unseen.reverse()) places.set(node, nodes.push(node) - 1);
  }
  const placeOf = (node: SearchNode | undefined): number => places.get(node) as number;
  const changes: number[] = [];
  nodes.forEach((node, place) => {
    for (const { column, lower, upper } of node.changes) changes.push(place, column, lower, upper);
  });
  return {
    parents: Int32Array.from(nodes, ({ parent }) => placeOf(parent)),
    bounds: Float64Array.from(nodes, ({ bound }) => bound),
    shares: Float64Array.from(nodes, ({ share }) => share),
    changes: Float64Array.from(changes),
    localRows: nodes.flatMap(({ localRows }, node) =>
      localRows.map(({ stated, source }) => ({ node, row: stated, source })),
    ),
    open: Int32Array.from(open, placeOf),
  };
}

/** The open ones. */
export function restoredNodes({ parents, bounds, shares, changes, localRows, open }: SavedNodes): SearchNode[] {
  const branchingRows = Array.from(parents, (): SparseRow[] => []);
  for (const { node, row, source } of localRows) if (source === 'branching') branchingRows[node].push(row);
  const nodes: SearchNode[] = [];
  parents.forEach((parent, place) => {
    nodes.push(createNode(nodes[parent], bounds[place], { bounds: [], rows: branchingRows[place] }));
    nodes[place].share = shares[place];
  });
  for (const { node, row, source } of localRows) {
    if (source !== 'branching') nodes[node].localRows.push(pooledRow(row, source, nodes[node]));
  }
  for (let at = 0; at < changes.length; at += 4) {
    nodes[changes[at]].changes.push({ column: changes[at + 1], lower: changes[at + 2], upper: changes[at + 3] });
  }
  return Array.from(open, (place) => nodes[place]);
}
