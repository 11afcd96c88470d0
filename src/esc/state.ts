import { addRows } from '../linalg/vector.js';
import type { Rows } from '../model/formulation.js';
import { NO_CUTS, type WeightedCuts } from './cut.js';
import { entry, packedSize } from './packed.js';
import { type DualPoint, slackOf } from './proof.js';
import type { Relaxation } from './relaxation.js';
import { pick, RowWriter, termCount } from './row-writer.js';

/** Where a back end stopped. */
export interface Iterate extends DualPoint {
  /** Y, packed. */
  readonly primal: Float64Array;
  readonly stepSize?: number;
}

/** What a search node hands down to its children: plain data, never changed. */
export interface BoundState {
  readonly problem: Relaxation['problem'];
  readonly order: number;
  readonly primal: Float64Array;
  /** Unlike the multipliers of the equations, the slack matrix maps to any child by substitution. */
  readonly slack: Float64Array;
  readonly cuts: Rows;
  readonly multipliers: Float64Array;
  readonly stepSize?: number;
}

export function saveState(relaxation: Relaxation, iterate: Iterate): BoundState {
  const { problem, order } = relaxation;
  const { primal, cuts, multipliers, stepSize } = iterate;
  const active = positiveRows(multipliers);
  const writer = new RowWriter(active.length, termCount(cuts, active));
  writer.copyRows(cuts, active);
  return {
    problem,
    order,
    primal,
    slack: slackOf(relaxation, iterate),
    cuts: writer.finish(),
    multipliers: pick(multipliers, active),
    stepSize,
  };
}

function positiveRows(multipliers: Float64Array): Int32Array {
  const rows = new Int32Array(multipliers.length);
  let count = 0;
  for (let row = 0; row < multipliers.length; row++) if (multipliers[row] > 0) rows[count++] = row;
  return rows.subarray(0, count);
}

/** The iterate with the state's slack matrix on the entries that the equations control. */
export function resumeState(relaxation: Relaxation, state: BoundState, keepCuts: boolean): Iterate {
  const { problem, order, equations, cost, fixed } = relaxation;
  if (state.problem !== problem || state.order !== order) throw new Error('the state belongs to another relaxation');
  const inherited = keepCuts ? freeCuts(state, fixed) : NO_CUTS;
  const rest = state.slack.slice();
  addRows(rest, inherited.cuts, inherited.multipliers, -1);
  const duals = new Float64Array(equations.count);
  for (let row = 0; row < equations.count; row++) {
    const position = equations.index[equations.start[row]];
    duals[row] = rest[position] + cost[position];
  }
  return { ...inherited, duals, primal: state.primal, stepSize: state.stepSize };
}

/** The cuts with the fixed entries substituted; those left empty are gone. */
function freeCuts({ cuts, multipliers }: BoundState, fixed: Float64Array): WeightedCuts {
  const { count, start, index, value } = cuts;
  const writer = new RowWriter(count, index.length);
  const kept: number[] = [];
  for (let row = 0; row < count; row++) {
    let upper = cuts.upper[row];
    for (let term = start[row]; term < start[row + 1]; term++) {
      if (Number.isNaN(fixed[index[term]])) writer.addTerm(index[term], value[term]);
      else upper -= value[term] * fixed[index[term]];
    }
    if (writer.pending === 0) continue;
    writer.endRow(-Infinity, upper);
    kept.push(multipliers[row]);
  }
  return { cuts: writer.finish(), multipliers: new Float64Array(kept), subgraphs: [] };
}

/**
 * The state of a stable set child whose vertex i is `kept[i]`, with all the edges among those.
 * The `chosen` vertices join the set, so none of their neighbours may be kept; the rest stay out of it.
 */
export function restrictState(state: BoundState, kept: ArrayLike<number>, chosen: Iterable<number> = []): BoundState {
  const image = new Int32Array(state.order).fill(DELETED);
  for (let i = 0; i < kept.length; i++) image[kept[i]] = i;
  for (const vertex of chosen) image[vertex] = kept.length;
  image[state.order - 1] = kept.length;
  return substitute(state, image);
}

/**
 * The state of a Max-Cut or colouring child in which vertex v has become `image[v]`.
 * In Max-Cut, `signs[v]` is -1 when v lies on the side opposite its image.
 */
export function contractState(state: BoundState, image: ArrayLike<number>, signs?: ArrayLike<number>): BoundState {
  const rows = Array.from(image);
  if (state.problem === 'color') rows.push(Math.max(-1, ...rows) + 1);
  return substitute(state, rows, signs);
}

const DELETED = -1;

/** Replaces row v of Y by `signs[v]` times row `image[v]`, or by zero. */
function substitute(state: BoundState, image: ArrayLike<number>, signs?: ArrayLike<number>): BoundState {
  const order = Math.max(DELETED, ...Array.from(image)) + 1;
  const target = new Int32Array(state.primal.length).fill(DELETED);
  const factor = new Int8Array(state.primal.length);
  const primal = new Float64Array(packedSize(order));
  const slack = new Float64Array(primal.length);
  for (let i = 0, position = 0; i < state.order; i++) {
    for (let j = 0; j <= i; j++, position++) {
      if (image[i] === DELETED || image[j] === DELETED) continue;
      target[position] = entry(image[i], image[j]);
      factor[position] = signs ? signs[i] * signs[j] : 1;
      slack[target[position]] += factor[position] * state.slack[position];
    }
  }
  // Each new row copies one of the rows merged into it, which keeps the matrix positive semidefinite.
  const source = new Int32Array(order);
  for (let i = 0; i < state.order; i++) if (image[i] !== DELETED) source[image[i]] = i;
  for (let i = 0, position = 0; i < order; i++) {
    for (let j = 0; j <= i; j++, position++) {
      const from = entry(source[i], source[j]);
      primal[position] = factor[from] * state.primal[from];
    }
  }
  return { ...state, order, primal, slack, cuts: substituteRows(state.cuts, target, factor, primal.length) };
}

function substituteRows(rows: Rows, target: Int32Array, factor: Int8Array, columnCount: number): Rows {
  const writer = new RowWriter(rows.count, rows.index.length);
  const merged = new Float64Array(columnCount);
  for (let row = 0; row < rows.count; row++) {
    let magnitude = Math.abs(rows.upper[row]);
    let isExact = true;
    for (let term = rows.start[row]; term < rows.start[row + 1]; term++) {
      const from = rows.index[term];
      if (target[from] !== DELETED) merged[target[from]] += factor[from] * rows.value[term];
      magnitude += Math.abs(rows.value[term]);
      isExact &&= Number.isInteger(2 * rows.value[term]);
    }
    for (let term = rows.start[row]; term < rows.start[row + 1]; term++) {
      const to = target[rows.index[term]];
      if (to === DELETED || merged[to] === 0) continue;
      writer.addTerm(to, merged[to]);
      merged[to] = 0;
    }
    // Sums of other coefficients round, here and when fixed entries are substituted.
    writer.endRow(-Infinity, rows.upper[row] + (isExact ? 0 : 64 * Number.EPSILON * magnitude));
  }
  return writer.finish();
}
