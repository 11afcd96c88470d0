import { commonDivisor } from '../../support/precision.js';
import { ENGINE_INFINITY, ORDINARY, sizeRange } from './thresholds.js';

/** A row whose coefficients are all below this is met too easily. One of an ordinary model is left alone for longer. */
const SMALL_ROW = { ordinary: 2 ** -7, other: 2 ** -1 } as const;
/** A small coefficient that matters is raised to here, unless that takes the largest past the second. */
const RAISED = { smallest: 2 ** -26, largest: 2 ** 24 } as const;
/** HiGHS refuses coefficients from 1e15. */
const LARGEST = 2 ** 46;

export interface RowSizes {
  /** The sizes of the coefficients, in the units of their columns. */
  readonly sizes: readonly number[];
  /** The least of those that can change the row by more than a tolerance. */
  readonly leastThatMatters: number;
  /** Whether all its columns are integer. */
  readonly isOnIntegers: boolean;
  /** Whether it is a stated row of a model with ordinary data. */
  readonly isOrdinary: boolean;
}

/**
 * The power of two by which to multiply a row. Raising one only makes its tolerance stricter. Lowering one keeps its
 * dual above the engine's tolerance, but loosens its own; without `mayLower`, that goes no further than it must.
 */
export function rowFactor({ sizes, leastThatMatters, isOnIntegers, isOrdinary }: RowSizes, mayLower: boolean): number {
  const { least, largest } = sizeRange(sizes);
  if (largest < 1e-200 || largest >= ENGINE_INFINITY) return 1;
  let factor = largest < (isOrdinary ? SMALL_ROW.ordinary : SMALL_ROW.other) ? bringing(largest, 1) : 1;
  if (least > ORDINARY.largestCoefficient) {
    // Whole terms differ by their common divisor at least, so dividing by that loses nothing.
    if (isOnIntegers && sizes.every(Number.isSafeInteger)) factor = bringing(commonDivisor(sizes), 1);
    else if (mayLower) factor = bringing(least, 1);
    else if (!isOnIntegers) factor = bringing(least, ORDINARY.largestCoefficient);
  }
  const raised = Math.min(bringing(leastThatMatters, RAISED.smallest), bringing(largest, RAISED.largest));
  return Math.min(Math.max(factor, raised), bringing(largest, LARGEST));
}

/** The power of two that brings a size to between `target` and twice that. */
function bringing(size: number, target: number): number {
  return target / 2 ** Math.floor(Math.log2(size));
}
