import { packRows, type Rows } from '../model/formulation.js';
import { addCuts, type Cut, NO_CUTS } from './cut.js';
import { entry, packedSize } from './packed.js';
import { type DualPoint, slackOf } from './proof.js';
import type { Relaxation } from './relaxation.js';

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
  const active = [...cuts.keys()].filter((row) => multipliers[row] > 0);
  return {
    problem,
    order,
    primal,
    slack: slackOf(relaxation, iterate),
    cuts: packRows(active.map((row) => cuts[row])),
    multipliers: Float64Array.from(active, (row) => multipliers[row]),
    stepSize,
  };
}

/** The iterate with the state's slack matrix on the entries that the equations control. */
export function resumeState(relaxation: Relaxation, state: BoundState, keepCuts: boolean): Iterate {
  const { problem, order, equations, cost, fixed } = relaxation;
  if (state.problem !== problem || state.order !== order) throw new Error('the state belongs to another relaxation');
  const inherited = keepCuts ? freeCuts(state, fixed) : NO_CUTS;
  const rest = state.slack.slice();
  addCuts(rest, inherited, -1);
  const duals = new Float64Array(equations.count);
  for (let row = 0; row < equations.count; row++) {
    const position = equations.index[equations.start[row]];
    duals[row] = rest[position] + cost[position];
  }
  return { ...inherited, duals, primal: state.primal, stepSize: state.stepSize };
}

/** The cuts with the fixed entries substituted; those left empty are gone. */
function freeCuts({ cuts: rows, multipliers }: BoundState, fixed: Float64Array): Pick<Iterate, 'cuts' | 'multipliers'> {
  const cuts: Cut[] = [];
  const kept: number[] = [];
  for (let row = 0; row < rows.count; row++) {
    const index: number[] = [];
    const value: number[] = [];
    let upper = rows.upper[row];
    for (let term = rows.start[row]; term < rows.start[row + 1]; term++) {
      const position = rows.index[term];
      if (Number.isNaN(fixed[position])) {
        index.push(position);
        value.push(rows.value[term]);
      } else upper -= rows.value[term] * fixed[position];
    }
    if (index.length === 0) continue;
    cuts.push({ index, value, lower: -Infinity, upper });
    kept.push(multipliers[row]);
  }
  return { cuts, multipliers: Float64Array.from(kept) };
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
  const start = new Int32Array(rows.count + 1);
  const index = new Int32Array(rows.index.length);
  const value = new Float64Array(rows.index.length);
  const upper = rows.upper.slice();
  const merged = new Float64Array(columnCount);
  let size = 0;
  for (let row = 0; row < rows.count; row++) {
    let magnitude = Math.abs(upper[row]);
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
      index[size] = to;
      value[size++] = merged[to];
      merged[to] = 0;
    }
    start[row + 1] = size;
    // Sums of other coefficients round, here and when fixed entries are substituted.
    if (!isExact) upper[row] += 64 * Number.EPSILON * magnitude;
  }
  return { ...rows, start, index: index.subarray(0, size), value: value.subarray(0, size), upper };
}
