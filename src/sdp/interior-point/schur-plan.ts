// A block adds `<A_i, X A_j Z^-1>` to the normal equations, for each pair of equations with terms in it. With A_j as a sum
// of dyads `u v'`, the product is the sum of `(X u) (Z^-1 v)'`, and only its entries at the places of the A_i are needed.
// A panel does that for 16 dyads at once. Each equation is paired with those of no more dyads, so dense ones cost once.
import { PANEL_WIDTH, type Places, type SparseMatrix } from '../../linalg/matrix-operations.js';
import { SparseBuilder } from '../../linalg/sparse.js';
import type { Sliced } from '../../support/sliced.js';
import { type Block, borderedOrder } from './block.js';
import { type Dyad, type SparseVector, toDyads } from './dyads.js';
import type { StandardForm } from './standard-form.js';

/** The equations that one panel serves. Each of its vectors sums `depth` dyads of one equation, or fewer. */
export interface Batch {
  readonly depth: number;
  /** By vector: the rank of its equation, from the highest down. */
  readonly ranks: readonly number[];
}

export interface SchurPlan {
  /** The equations with terms in the block, ranked by their number of dyads. */
  readonly equations: Int32Array;
  /** The block's places that they use, in the order of first use: as positions in `block.places`, and as such. */
  readonly used: Int32Array;
  readonly places: Places;
  /** By rank: how many places the equations up to it use. */
  readonly placeCounts: Int32Array;
  /** By rank: half the coefficients on `places`, as a panel holds twice the symmetric part. */
  readonly terms: SparseMatrix;
  /** The vectors u and v of the batches' dyads, a panel's width of them at a time. */
  readonly left: SparseMatrix;
  readonly right: SparseMatrix;
  readonly batches: readonly Batch[];
  /** Multiplications in one assembly. */
  readonly work: number;
}

interface Equation {
  readonly number: number;
  readonly terms: SparseVector;
  dyads: readonly Dyad[];
}

/** One plan for each block. */
export function* planSchur({ rows, blocks, cost }: StandardForm): Sliced<SchurPlan[]> {
  const blockOf = new Int32Array(cost.length).fill(-1);
  const lists = blocks.map(({ firstColumn, places }, block): Equation[] => {
    blockOf.fill(block, firstColumn, firstColumn + places.row.length);
    return [];
  });
  for (let number = 0; number < rows.count; number++) {
    for (let at = rows.start[number]; at < rows.start[number + 1]; at++) {
      const block = blockOf[rows.index[at]];
      if (block < 0) continue;
      const list = lists[block];
      if (list.at(-1)?.number !== number) list.push({ number, terms: { index: [], value: [] }, dyads: [] });
      const { index, value } = list[list.length - 1].terms;
      index.push(rows.index[at] - blocks[block].firstColumn);
      value.push(rows.value[at]);
    }
    yield;
  }
  const plans: SchurPlan[] = [];
  for (const [block, list] of lists.entries()) plans.push(yield* planBlock(blocks[block], list));
  return plans;
}

function* planBlock(block: Block, equations: Equation[]): Sliced<SchurPlan> {
  for (const equation of equations) {
    equation.dyads = toDyads(block.places, equation.terms);
    yield;
  }
  equations.sort((a, b) => a.dyads.length - b.dyads.length);
  const used: number[] = [];
  const useOf = new Int32Array(block.places.row.length).fill(-1);
  const halves = new SparseBuilder();
  const placeCounts = Int32Array.from(equations, ({ terms: { index, value } }) => {
    for (let term = 0; term < index.length; term++) {
      if (useOf[index[term]] < 0) useOf[index[term]] = used.push(index[term]) - 1;
      halves.add(useOf[index[term]], value[term] / 2);
    }
    halves.endRow();
    return used.length;
  });
  yield;
  const terms = halves.finish();
  const { left, right, batches } = fillBatches(equations);
  const order = borderedOrder(block);
  const usedPlaces = new Int32Array(used);
  return {
    equations: Int32Array.from(equations, ({ number }) => number),
    used: usedPlaces,
    places: {
      row: usedPlaces.map((at) => block.places.row[at]),
      column: usedPlaces.map((at) => block.places.column[at]),
    },
    placeCounts,
    terms,
    left,
    right,
    batches,
    work: batches.reduce(
      (total, { depth, ranks: [rank] }) =>
        total + PANEL_WIDTH * (2 * depth * placeCounts[rank] + terms.start[rank + 1]),
      order * (left.index.length + right.index.length),
    ),
  };
}

/** An equation with far more dyads than the next ones is spread over several vectors, so that few of them idle. */
function fillBatches(equations: readonly Equation[]): Pick<SchurPlan, 'left' | 'right' | 'batches'> {
  const left = new SparseBuilder();
  const right = new SparseBuilder();
  const batches: Batch[] = [];
  for (let rank = equations.length - 1, taken = 0; rank >= 0; ) {
    const next = equations.slice(Math.max(0, rank + 1 - PANEL_WIDTH), rank + 1);
    const depth = Math.ceil(next.reduce((total, { dyads }) => total + dyads.length, -taken) / PANEL_WIDTH);
    const ranks: number[] = [];
    const shares: (readonly Dyad[])[] = [];
    while (rank >= 0 && ranks.length < PANEL_WIDTH) {
      ranks.push(rank);
      shares.push(equations[rank].dyads.slice(taken, taken + depth));
      taken += depth;
      if (taken < equations[rank].dyads.length) continue;
      rank--;
      taken = 0;
    }
    for (let layer = 0; layer < depth; layer++) {
      for (let vector = 0; vector < PANEL_WIDTH; vector++) {
        const dyad = shares.at(vector)?.at(layer);
        writeRow(left, dyad?.left);
        writeRow(right, dyad?.right);
      }
    }
    batches.push({ depth, ranks });
  }
  return { left: left.finish(), right: right.finish(), batches };
}

function writeRow(matrix: SparseBuilder, vector: SparseVector | undefined): void {
  if (vector) for (let at = 0; at < vector.index.length; at++) matrix.add(vector.index[at], vector.value[at]);
  matrix.endRow();
}
