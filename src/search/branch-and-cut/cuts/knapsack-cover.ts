/**
 * Lifted cover inequalities. If the binary items of a set C weigh more together than a knapsack holds, then
 *
 *     sum of x[j] over C <= |C| - 1.
 *
 * This is first stated with the items that are 1 at the point fixed there, and all others outside C at 0. Each is then
 * set free in turn, with the best coefficient under which every packing of the free items still meets the inequality
 * (Gu, Nemhauser and Savelsbergh). A table of the least weight that reaches each left-hand side answers that exactly.
 */
import type { Cut } from '../../../backend/callbacks.js';
import { STRICT, TOLERANCE } from '../../../model/feasibility.js';
import type { SparseRow } from '../../../model/formulation.js';
import { isBinary } from '../presolve/probing.js';
import { type Literal, truthOf } from './implications.js';
import type { Relaxation } from './relaxation.js';
import { finishCut } from './safeguards.js';
import type { CutFamily } from './separator.js';

/** Lifting is given up once the right-hand side, and with it the table, is larger. */
const LARGEST_SIDE = 1000;

interface Item {
  readonly literal: Literal;
  readonly weight: number;
  readonly value: number;
}

interface Knapsack {
  readonly items: readonly Item[];
  /** With the tolerance, so that no packing which passes for feasible is cut off. */
  readonly capacity: number;
}

export const knapsackCoverCuts: CutFamily = (relaxation) => ({
  separate(): Cut[] {
    const cuts: Cut[] = [];
    for (const position of relaxation.baseRows()) {
      if (relaxation.isOutOfWork) break;
      for (const sign of [1, -1]) {
        const knapsack = knapsackOf(relaxation, relaxation.rows[position].row, sign);
        const cover = knapsack && findCover(knapsack);
        if (cover) cuts.push(...lift(relaxation, knapsack, cover));
      }
    }
    return cuts;
  },
});

/** One side of a row, with all but its binary terms at their least. None if it is whole, slack or a mere count. */
function knapsackOf(relaxation: Relaxation, row: SparseRow, sign: number): Knapsack | undefined {
  const { value: point, lower, upper, work } = relaxation;
  let capacity = sign > 0 ? row.upper : -row.lower;
  if (capacity === Infinity || row.index.length < 3) return undefined;
  work.done += row.index.length / 2;
  const isOpen = (column: number): boolean => isBinary(relaxation, column) && relaxation.slackOf(column) > TOLERANCE;
  if (!row.index.some(isOpen) || row.value.every((factor) => Math.abs(factor) === Math.abs(row.value[0])))
    return undefined;
  work.done += 4 * row.index.length;
  const items: Item[] = [];
  let magnitude = Math.abs(capacity);
  row.index.forEach((column, term) => {
    const factor = sign * row.value[term];
    const least = factor * (factor > 0 ? lower : upper)[column];
    capacity -= least;
    magnitude += Math.abs(least);
    const literal = 2 * column + Number(factor > 0);
    if (isBinary(relaxation, column)) items.push({ literal, weight: Math.abs(factor), value: truthOf(literal, point) });
  });
  return capacity >= 0 && capacity < Infinity
    ? { items, capacity: capacity + TOLERANCE + STRICT * magnitude }
    : undefined;
}

/** The fractional items of a cover that is minimal beside the items at 1; those nearest to 1 are preferred. */
function findCover({ items, capacity }: Knapsack): Item[] | undefined {
  const support = items
    .filter(({ value }) => value > TOLERANCE)
    .sort((a, b) => b.value - a.value || b.weight - a.weight);
  const cover: Item[] = [];
  let excess = -capacity;
  for (const item of support) {
    if (excess > 0) break;
    excess += item.weight;
    if (item.value < 1 - TOLERANCE) cover.push(item);
  }
  if (excess <= 0 || cover.length === 0) return undefined;
  return cover.reverse().filter(({ weight }, place) => {
    const isNeeded = weight >= excess || place === 0;
    if (!isNeeded) excess -= weight;
    return isNeeded;
  });
}

function lift(relaxation: Relaxation, { items, capacity }: Knapsack, cover: readonly Item[]): Cut[] {
  const atOne = items.filter(({ value }) => value >= 1 - TOLERANCE);
  const inCover = new Set(cover);
  const others = items.filter((item) => item.value < 1 - TOLERANCE && !inCover.has(item));
  let room = atOne.reduce((rest, { weight }) => rest - weight, capacity);
  let side = cover.length - 1;
  let total = 0;
  /** By left-hand side: the least weight of free items that reaches it. */
  const lightest = [0];
  const chosen: [Literal, number][] = [];
  const admit = ({ literal, weight, value }: Item, coefficient: number): void => {
    if (coefficient <= 0) return;
    for (let added = 0; added < coefficient; added++) lightest.push(Infinity);
    for (let reached = lightest.length - 1; reached > 0; reached--) {
      lightest[reached] = Math.min(lightest[reached], lightest[Math.max(0, reached - coefficient)] + weight);
    }
    relaxation.work.done += lightest.length / 4;
    total += coefficient * value;
    chosen.push([literal, coefficient]);
  };
  const mostWithin = (weight: number): number => {
    let [low, high] = [0, lightest.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (lightest[middle] <= weight) low = middle;
      else high = middle - 1;
    }
    return low;
  };
  const liftUp = (item: Item): void => admit(item, side - mostWithin(room - item.weight));

  for (const item of cover) admit(item, 1);
  // An item that does not fit beside those at 1 has to wait until they are free.
  const isEarly = ({ value, weight }: Item): boolean => value > TOLERANCE && weight <= room;
  const late = others.filter((item) => !isEarly(item));
  for (const item of others.filter(isEarly).sort((a, b) => b.value - a.value)) liftUp(item);
  for (const item of atOne) {
    room += item.weight;
    const coefficient = mostWithin(room) - side;
    side += Math.max(0, coefficient);
    if (side > LARGEST_SIDE) return [];
    admit(item, coefficient);
  }
  late.sort((a, b) => b.value - a.value || b.weight - a.weight);
  for (const item of late) {
    if (item.value <= TOLERANCE && total <= side + TOLERANCE) return [];
    // From here on the side stays, and no packing reaches more.
    lightest.length = Math.min(lightest.length, side + 1);
    liftUp(item);
  }
  for (const [literal, coefficient] of chosen) {
    relaxation.cut.add(literal >> 1, literal & 1 ? coefficient : -coefficient);
    if (!(literal & 1)) side -= coefficient;
  }
  // A cover is no longer than its row, and as easy on the LP.
  return finishCut(relaxation, side, 0, Infinity);
}
