/**
 * Lifted flow covers. A row is read as flows 0 <= y[j] <= u[j] x[j] into and out of a node, with switches x and a net
 * inflow of at most b. In a cover, the capacities of some inflows C less those of some outflows D exceed b by e > 0:
 *
 *     sum over C of (y[j] + max(0, u[j] - e) (1 - x[j])) <= b + u(D) + sum of the other outflows, each as y[j] or e x[j].
 *
 * It is valid as a mixed-integer rounding (Louveaux and Wolsey): write y = u x - t for the arcs that are to show their
 * switch, measure the switches of the cover from 1, and divide by some d > e. That also lifts the other inflows and D.
 */
import type { Cut } from '../../../backend/callbacks.js';
import { TOLERANCE } from '../../../model/feasibility.js';
import type { SparseRow } from '../../../model/formulation.js';
import { isBinary } from '../presolve/probing.js';
import { type Literal, truthOf } from './implications.js';
import { rounded } from './mixed-knapsack.js';
import { LEAST_FRACTION, type Relaxation } from './relaxation.js';
import { finishCut } from './safeguards.js';
import type { CutFamily } from './separator.js';

const MOST_DIVISORS = 4;

/** The flow is `scale * (x[column] - base)`. */
interface Arc {
  readonly column: number;
  readonly scale: number;
  readonly base: number;
  /** 1 into the node, -1 out of it. */
  readonly direction: number;
  readonly capacity: number;
  /** Absent for an arc that is always open. */
  readonly switch: Literal | undefined;
  readonly flow: number;
  readonly openness: number;
  inCover: boolean;
}

export const flowCoverCuts: CutFamily = (relaxation) => ({
  separate(): Cut[] {
    const { rows, integer, work } = relaxation;
    const cuts: Cut[] = [];
    for (const position of relaxation.baseRows()) {
      const { row } = rows[position];
      if (relaxation.isOutOfWork) break;
      if (row.index.length < 2 || row.index.every((column) => integer[column])) continue;
      for (const sign of [1, -1]) {
        const limit = sign > 0 ? row.upper : -row.lower;
        if (limit < Infinity) cuts.push(...separateSide(relaxation, row, sign, limit));
      }
      work.done += 6 * row.index.length;
    }
    return cuts;
  },
});

function separateSide(relaxation: Relaxation, { index, value }: SparseRow, sign: number, limit: number): Cut[] {
  const arcs = index.map((column, term) => arcOf(relaxation, column, sign * value[term]));
  const isFractional = ({ openness }: Arc): boolean => openness > TOLERANCE && openness < 1 - TOLERANCE;
  if (!arcs.some(isFractional) || arcs.some(({ base }) => base === -Infinity)) return [];
  const demand = arcs.reduce((rest, { direction, scale, base }) => rest - direction * scale * base, limit);
  const excess = chooseCover(arcs, demand);
  if (!(excess > TOLERANCE)) return [];
  const capacities = arcs
    .filter((arc) => arc.openness > TOLERANCE && arc.capacity < Infinity)
    .map((arc) => arc.capacity);
  const isUsable = (divisor: number): boolean =>
    excess < (1 - LEAST_FRACTION) * divisor && excess > LEAST_FRACTION ** 2 * divisor;
  const divisors = [...new Set(capacities.filter(isUsable))].sort((a, b) => b - a).slice(0, MOST_DIVISORS);
  let [best, mostViolated] = [0, TOLERANCE * excess];
  for (const divisor of divisors) {
    const violation = arcs.reduce((total, arc) => total + termOf(arc, excess, divisor).value, excess);
    if (violation > mostViolated) [best, mostViolated] = [divisor, violation];
  }
  return best > 0 ? writeCut(relaxation, arcs, excess, best, demand) : [];
}

function arcOf(relaxation: Relaxation, column: number, factor: number): Arc {
  const { value: point, lower, upper, integer } = relaxation;
  const [scale, base] = [Math.abs(factor), lower[column]];
  let range = upper[column] - base;
  let literal = isBinary(relaxation, column) ? 2 * column + 1 : undefined;
  const bound = integer[column] ? undefined : relaxation.variableBound(column, true);
  // The variable bound has to close the arc at one value of its binary column.
  if (bound && isBinary(relaxation, bound.column) && bound.constant + Math.min(0, bound.factor) <= base) {
    literal = 2 * bound.column + Number(bound.factor > 0);
    range = Math.min(range, Math.abs(bound.factor));
  }
  return {
    column,
    scale,
    base,
    direction: Math.sign(factor),
    capacity: scale * range,
    switch: literal,
    flow: scale * (point[column] - base),
    openness: literal === undefined ? 1 : truthOf(literal, point),
    inCover: false,
  };
}

/**
 * Marks a cover whose switches are nearly open, and returns its excess. Starting from all inflows, it greedily gives up
 * excess, by dropping inflows or taking outflows, where that gains most per unit.
 */
function chooseCover(arcs: readonly Arc[], demand: number): number {
  const usable = arcs.filter(
    ({ capacity, openness, flow, switch: literal }) =>
      capacity < Infinity && capacity > 0 && (literal === undefined ? flow > capacity / 2 : openness > TOLERANCE),
  );
  let excess = -demand;
  for (const arc of usable) {
    arc.inCover = arc.direction > 0;
    if (arc.inCover) excess += arc.capacity;
  }
  const gain = ({ direction, openness, capacity }: Arc): number => (direction > 0 ? 1 - openness : openness) / capacity;
  const isOpenOutflow = ({ direction, openness }: Arc): number => Number(direction < 0 && openness > 1 - TOLERANCE);
  for (const arc of usable.sort((a, b) => isOpenOutflow(b) - isOpenOutflow(a) || gain(b) - gain(a))) {
    if (arc.capacity >= excess - TOLERANCE || gain(arc) * arc.capacity <= TOLERANCE) continue;
    arc.inCover = !arc.inCover;
    excess -= arc.capacity;
  }
  return excess;
}

/** An arc's part of `sum of (onFlow * y + onSwitch * x + constant) <= -excess`, and its value at the point. */
interface ArcTerm {
  readonly onFlow: number;
  readonly onSwitch: number;
  readonly constant: number;
  readonly value: number;
}

function termOf({ direction, capacity, flow, openness, inCover }: Arc, excess: number, divisor: number): ArcTerm {
  const term = (onFlow: number, onSwitch: number, constant: number): ArcTerm => {
    return { onFlow, onSwitch, constant, value: onFlow * flow + onSwitch * openness + constant };
  };
  const plain = term(Math.min(0, direction), 0, 0);
  if (capacity === Infinity) return plain;
  const lifted = excess * rounded(((inCover ? -direction : direction) * capacity) / divisor, 1 - excess / divisor);
  // Only an inflow keeps its unused capacity t = u x - y; an outflow's has a positive sign and is dropped.
  const kept = Math.max(0, direction);
  if (inCover) return term(kept, -lifted - kept * capacity, lifted);
  const switched = term(kept, lifted - kept * capacity, 0);
  return switched.value > plain.value + TOLERANCE * excess ||
    (direction < 0 && switched.value >= plain.value && capacity > excess)
    ? switched
    : plain;
}

function writeCut(
  relaxation: Relaxation,
  arcs: readonly Arc[],
  excess: number,
  divisor: number,
  demand: number,
): Cut[] {
  const { cut } = relaxation;
  let limit = -excess;
  let magnitude = Math.abs(demand);
  for (const arc of arcs) {
    const { onFlow, onSwitch, constant } = termOf(arc, excess, divisor);
    cut.add(arc.column, onFlow * arc.scale);
    limit += onFlow * arc.scale * arc.base - constant;
    if (arc.switch !== undefined) cut.add(arc.switch >> 1, arc.switch & 1 ? onSwitch : -onSwitch);
    if (arc.switch === undefined || !(arc.switch & 1)) limit -= onSwitch;
    magnitude += Math.abs(arc.scale * arc.base) + (arc.inCover ? arc.capacity : 0);
  }
  return finishCut(relaxation, limit, magnitude);
}
