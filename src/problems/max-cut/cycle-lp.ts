/**
 * The odd-cycle LP by the proximal point method, with each step solved roughly by Hildreth's coordinate ascent on the
 * cycles' multipliers. The LP is so degenerate that the simplex method takes many times as long, and any multipliers
 * give a valid bound.
 */
import type { CompactGraph } from '../../graph/compact-graph.js';
import { cycleKey, OddCycleFinder } from '../../graph/odd-cycles.js';
import { absoluteSum } from '../../linalg/vector.js';
import type { Random } from '../../support/random.js';
import { stepsAt } from './odd-cycles.js';
import type { Sides } from './task.js';

/** In each round. A step is left rough, since the next one starts from its multipliers. */
const PROXIMAL_STEPS = 8;
const SWEEPS_PER_STEP = 3;
/** Coordinate ascent converges for any factor below 2, and sooner above 1. */
const OVER_RELAXATION = 1.4;
/** How far an edge of average weight moves in one proximal step if no cycle holds it back. */
const PROXIMAL_REACH = 0.7;
/** A lighter edge moves as if it had this share of the average weight, since heavy cycles may pass it both ways. */
const LIGHTEST = 0.1;
/** Rounds for which a cycle without a multiplier is kept. */
const MAX_IDLE = 2;
const LEAST_VIOLATION = 1e-3;
/** Cycles of few edges come first. The toll falls whenever less than a share of the searches finds a new one. */
const TOLL = { first: 0.03, last: 1e-5, fall: 2, share: 0.1 };
/** The arcs that a round's searches may look at, for each step of a cycle and each edge, and in all. */
const SEARCH_BUDGET = { each: 20, most: 3e6 };
/** Elementary steps for an arc of a search, and for a cycle's step in a sweep. */
const WORK = { arc: 8, step: 2, edge: 150 };

interface Row {
  readonly steps: readonly number[];
  readonly key: number;
  multiplier: number;
  idle: number;
}

/** Plain data, which `separate` and `ascend` change in place. */
export interface CycleLp {
  rows: Row[];
  /** By edge, between 0 and 1. It meets the rows only in the limit. */
  readonly point: Float64Array;
  toll: number;
}

export function startCycleLp({ weight }: CompactGraph): CycleLp {
  return { rows: [], point: weight.map((value) => Number(value > 0)), toll: TOLL.first };
}

export function copyOf({ rows, point, toll }: CycleLp): CycleLp {
  return { rows: rows.map((row) => ({ ...row })), point: point.slice(), toll };
}

/** Drops idle rows and adds violated ones. `sides` should be close to the point. Returns the work. */
export function separate(graph: CompactGraph, lp: CycleLp, sides: Sides, random: Random): number {
  for (const row of lp.rows) row.idle = row.multiplier > 0 ? 0 : row.idle + 1;
  lp.rows = lp.rows.filter(({ idle }) => idle <= MAX_IDLE);
  const known = new Set(lp.rows.map(({ key }) => key));
  const { lengths, firstSteps } = stepsAt(graph, lp.point, sides);
  const finder = new OddCycleFinder(graph, { lengths }, lp.toll);
  const budget = Math.min(SEARCH_BUDGET.most, SEARCH_BUDGET.each * (stepCount(lp) + graph.edgeCount));
  const before = lp.rows.length;
  let searches = 0;
  for (const step of random.shuffle(firstSteps)) {
    if (finder.work > budget) break;
    searches++;
    const steps = finder.find(step, 1 - LEAST_VIOLATION);
    if (!steps) continue;
    const key = cycleKey(steps);
    if (!known.has(key)) lp.rows.push({ steps, key, multiplier: 0, idle: 0 });
    known.add(key);
  }
  if (lp.rows.length - before <= TOLL.share * searches) lp.toll = Math.max(TOLL.last, lp.toll / TOLL.fall);
  return WORK.arc * finder.work + WORK.edge * graph.edgeCount;
}

/** True once cycles of any length are sought. */
export function seeksAllCycles({ toll }: CycleLp): boolean {
  return toll === TOLL.last;
}

/** Moves the point and the multipliers towards the optimum over the present rows. Returns the work. */
export function ascend({ edgeCount, weight }: CompactGraph, lp: CycleLp): number {
  const { rows, point } = lp;
  const lightest = (LIGHTEST * absoluteSum(weight)) / edgeCount;
  const mobility = weight.map((value) => PROXIMAL_REACH / Math.max(Math.abs(value), lightest));
  // Where the reduced weights would take the point without the bounds 0 and 1.
  const target = point.map((value, edge) => value + mobility[edge] * weight[edge]);
  const rates = new Float64Array(rows.length);
  rows.forEach(({ steps, multiplier }, row) => {
    push(steps, multiplier, mobility, target);
    rates[row] = OVER_RELAXATION / steps.reduce((total, step) => total + mobility[step >> 1], 0);
  });
  for (let proximalStep = 0; proximalStep < PROXIMAL_STEPS; proximalStep++) {
    for (let i = 0; i < SWEEPS_PER_STEP; i++) sweep(rows, rates, mobility, target);
    recenter(point, target);
  }
  return PROXIMAL_STEPS * WORK.step * (SWEEPS_PER_STEP * stepCount(lp) + edgeCount);
}

function sweep(rows: readonly Row[], rates: Float64Array, mobility: Float64Array, target: Float64Array): void {
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at];
    const { steps } = row;
    // Twice the cycle's length: |v| - |v - 1| is 2v - 1 for v between 0 and 1, and clips any other v without a branch.
    let length = steps.length;
    for (let i = 0; i < steps.length; i++) {
      const value = target[steps[i] >> 1];
      length += (1 - 2 * (steps[i] & 1)) * (Math.abs(value) - Math.abs(value - 1));
    }
    const change = Math.max(-row.multiplier, rates[at] * (1 - length / 2));
    if (change === 0) continue;
    row.multiplier += change;
    push(steps, change, mobility, target);
  }
}

function push(steps: readonly number[], multiplier: number, mobility: Float64Array, target: Float64Array): void {
  for (let i = 0; i < steps.length; i++) {
    target[steps[i] >> 1] += (1 - 2 * (steps[i] & 1)) * multiplier * mobility[steps[i] >> 1];
  }
}

function recenter(point: Float64Array, target: Float64Array): void {
  for (let edge = 0; edge < point.length; edge++) {
    const value = Math.min(1, Math.max(0, target[edge]));
    target[edge] += value - point[edge];
    point[edge] = value;
  }
}

function stepCount({ rows }: CycleLp): number {
  return rows.reduce((total, { steps }) => total + steps.length, 0);
}
