// The unit of each continuous column: the power of two in which its values, and the differences that matter, are near 1.
import { TOLERANCE } from '../../model/feasibility.js';
import { diagonalColumns, type Formulation, fillMatrices } from '../../model/formulation.js';
import type { Ranges } from '../implied-ranges.js';
import { ExponentFit, FIXED, type Pull } from './exponent-fit.js';
import { ENGINE_INFINITY, ORDINARY, sizeRange } from './thresholds.js';

/** Weights, each of which decides only what those above it leave open. */
const [MILD, SLIGHT, WEAK] = [2 ** -6, 2 ** -12, 2 ** -18];
const COEFFICIENT: Pull = { harmlessUpTo: 0, firstWeight: 1, below: 1, above: 1, mayVanish: true };
/** A large coefficient on an integer column is often a big M, which says little about the other columns. */
const INTEGER_COEFFICIENT: Pull = { harmlessUpTo: 16, firstWeight: MILD, below: 1, above: MILD, mayVanish: true };
/** A side that the origin violates: solutions are at least this large. */
const DEMAND: Pull = { harmlessUpTo: 10, firstWeight: MILD, below: 4, above: MILD, mayVanish: false };
/** A side or bound that the origin meets. It may be a stand-in for infinity. */
const LIMIT: Pull = { harmlessUpTo: Infinity, firstWeight: WEAK, below: 4, above: 0, mayVanish: false };
/** Costs may differ widely for good reasons, so they decide only where nothing else does. */
const COST: Pull = { harmlessUpTo: 10, firstWeight: SLIGHT, below: SLIGHT, above: SLIGHT, mayVanish: true };

/** A side that is this small beside its row's coefficients is what is left of a zero, such as 0.1 + 0.2 - 0.3. */
const REMNANT = 2 ** -46;
/**
 * The multiples of its rounding error from which a difference stands clear of it; from which it is meant, if it lies
 * between two stated bounds; and from which it is meant in any case, although the data may have few digits.
 */
const ABOVE_NOISE = { clear: 2 ** 8, stated: 2 ** 16, meant: 2 ** 30 } as const;
/** Bounds that close in on 0 for ever pass this. */
const VANISHING = 2 ** -100;
/** Scaling changes an engine's path and hides whole values from its presolve, so units within these stay 1. */
const KEPT = { from: 2 ** -7, to: 2 ** 10 } as const;

type Visitor = (pull: Pull, size: number, row: number, column: number, noise?: number) => void;
const NONE = -1;

/** What the data of a model, seen from the point `origin`, say about the sizes of its continuous columns. */
export class UnitEvidence {
  constructor(
    private readonly formulation: Formulation,
    private readonly widths: Float64Array,
    private readonly origin: Float64Array,
  ) {}

  /** Whether engines can take the model as it is. One pass over its data. */
  isOrdinary(): boolean {
    let ordinary = true;
    this.visit((pull, size, _row, _column, noise = 0) => {
      if (size < ABOVE_NOISE.meant * noise) return;
      const largest = pull === COEFFICIENT ? ORDINARY.largestCoefficient : ORDINARY.largestValue;
      if (size < ORDINARY.smallest || (size > largest && pull !== INTEGER_COEFFICIENT)) ordinary = false;
    });
    const { least, largest } = sizeRange(this.formulation.columns.cost);
    return ordinary && largest <= least * ORDINARY.costRatio;
  }

  /** By column; 1 for an integer one. A matrix X becomes D X D for a diagonal D, which keeps it semidefinite. */
  fit(): Float64Array {
    const { columns, rows, matrices } = this.formulation;
    const fit = new ExponentFit();
    const [first, second] = [new Int32Array(columns.count), new Int32Array(columns.count)];
    for (const block of matrices) {
      const exponents = Array.from({ length: block.order }, () => fit.newExponent());
      for (let i = 0, column = block.firstColumn; i < block.order; i++) {
        for (let j = 0; j <= i; j++, column++) [first[column], second[column]] = [exponents[i], exponents[j]];
      }
    }
    for (let column = 0; column < columns.count; column++) {
      if (!columns.integer[column] && first[column] === FIXED) first[column] = fit.newExponent();
    }
    const ofRow = Array.from({ length: rows.count }, () => fit.newExponent());
    this.visit((pull, size, row, column) => {
      if (row === NONE) fit.add(pull, size, first[column]);
      else fit.add(pull, size, ofRow[row], first[column], second[column]);
    });
    const ofObjective = fit.newExponent();
    columns.cost.forEach((cost, column) => {
      if (cost !== 0) fit.add(COST, cost, ofObjective, first[column], second[column]);
    });
    const exponents = fit.solve().map(Math.round);
    const units = columns.cost.map((_, column) => {
      const unit = 2 ** (exponents[first[column]] + exponents[second[column]]);
      if (second[column] !== FIXED || columns.integer[column]) return unit;
      // An engine fixes a column whose range is below its tolerance, whatever that costs.
      const narrowed = Math.min(unit, 2 ** Math.floor(Math.log2(this.widths[column] / KEPT.from)));
      return isKept(narrowed) ? 1 : narrowed;
    });
    for (const block of matrices) {
      const diagonal = diagonalColumns(block).map((column) => units[column]);
      if (diagonal.every(isKept)) fillMatrices(units, [block], 1);
    }
    return units;
  }

  /** Shows the coefficients and sides of the rows with continuous columns, and those columns' bounds. */
  private visit(visitor: Visitor): void {
    const { formulation, origin, widths } = this;
    const { columns, rows } = formulation;
    const visitSide = (
      side: number,
      sign: number,
      centre: number,
      noise: number,
      row: number,
      column: number,
    ): void => {
      const size = Math.abs(side - centre);
      if (size > ABOVE_NOISE.clear * noise && size < ENGINE_INFINITY) {
        visitor(sign * (side - centre) < 0 ? DEMAND : LIMIT, size, row, column, noise);
      }
    };
    const visitWidth = (lower: number, upper: number, row: number, column: number): void => {
      const isMeant = upper - lower > ABOVE_NOISE.stated * Number.EPSILON * Math.min(Math.abs(lower), Math.abs(upper));
      if (isMeant && upper - lower < ENGINE_INFINITY) visitor(LIMIT, upper - lower, row, column);
    };
    for (let row = 0; row < rows.count; row++) {
      const [from, to] = [rows.start[row], rows.start[row + 1]];
      let [centre, terms, least, isWhole] = [0, 0, Infinity, true];
      for (let at = from; at < to; at++) {
        const term = rows.value[at] * origin[rows.index[at]];
        centre += term;
        terms += Math.abs(term);
        least = Math.min(least, Math.abs(rows.value[at]));
        isWhole &&= columns.integer[rows.index[at]] === 1;
      }
      if (isWhole) continue;
      for (let at = from; at < to; at++) {
        const column = rows.index[at];
        visitor(columns.integer[column] ? INTEGER_COEFFICIENT : COEFFICIENT, Math.abs(rows.value[at]), row, column);
      }
      const noise = Number.EPSILON * terms;
      const isRemnant = (side: number): boolean => terms === 0 && Math.abs(side) < REMNANT * least;
      if (!isRemnant(rows.lower[row])) visitSide(rows.lower[row], -1, centre, noise, row, NONE);
      if (!isRemnant(rows.upper[row])) visitSide(rows.upper[row], 1, centre, noise, row, NONE);
      visitWidth(rows.lower[row], rows.upper[row], row, NONE);
    }
    for (let column = 0; column < columns.count; column++) {
      if (columns.integer[column]) continue;
      const noise = Math.max(Number.EPSILON * Math.abs(origin[column]), REMNANT / ABOVE_NOISE.meant);
      for (const sign of [-1, 1]) {
        const bound = (sign < 0 ? columns.lower : columns.upper)[column];
        if (Math.abs(bound) > REMNANT) visitSide(bound, sign, origin[column], noise, NONE, column);
      }
      visitWidth(columns.lower[column], columns.upper[column], NONE, column);
      if (widths[column] < ENGINE_INFINITY) visitor(LIMIT, widths[column], NONE, column);
    }
  }
}

function isKept(unit: number): boolean {
  return unit >= KEPT.from && unit <= KEPT.to;
}

/**
 * The width of each continuous scalar's implied range, where it can be believed; otherwise `Infinity`. A width that is
 * the small difference of large numbers may come from data with few digits, so it counts only if it changes something.
 */
export function credibleWidths(
  { columns, rows, matrices }: Formulation,
  { lower, upper, noise }: Ranges,
): Float64Array {
  // By column: its largest cost or coefficient, as a multiple of the smallest beside it.
  const leastCost = Math.min(1, sizeRange(columns.cost).least);
  const influence = columns.cost.map((cost) => Math.abs(cost) / leastCost);
  for (let row = 0; row < rows.count; row++) {
    const least = Math.min(1, sizeRange(rows.value.subarray(rows.start[row], rows.start[row + 1])).least);
    for (let at = rows.start[row]; at < rows.start[row + 1]; at++) {
      influence[rows.index[at]] = Math.max(influence[rows.index[at]], Math.abs(rows.value[at]) / least);
    }
  }
  const widths = influence.map((largest, column) => {
    const width = upper[column] - lower[column];
    const error = noise[column] + Number.EPSILON * Math.min(Math.abs(lower[column]), Math.abs(upper[column]));
    const multiple = largest * width > TOLERANCE ? ABOVE_NOISE.clear : ABOVE_NOISE.meant;
    return !columns.integer[column] && width > Math.max(VANISHING, multiple * error) ? width : Infinity;
  });
  return fillMatrices(widths, matrices, Infinity);
}
