// The sizes that engines are made for.
import type { Formulation } from '../../model/formulation.js';

/** Engines and file formats take this for infinite. It is left as it is, for the adapter to drop or to refuse. */
export const ENGINE_INFINITY = 1e20;

/** A model within these goes to the engine as it is. They keep three digits clear of tolerances of 1e-6. */
export const ORDINARY = {
  smallest: 2 ** -10,
  largestCoefficient: 2 ** 14,
  largestValue: 2 ** 24,
  costRatio: 2 ** 20,
} as const;

/** SCIP drops coefficients up to 1e-9, and so does HiGHS unless told otherwise. */
export const DROPPED = 2 ** -29;

/** The least size but 0 among the numbers, and the largest. */
export function sizeRange(values: ArrayLike<number>): { least: number; largest: number } {
  let least = Infinity;
  let largest = 0;
  for (let at = 0; at < values.length; at++) {
    const size = Math.abs(values[at]);
    if (size > 0 && size < least) least = size;
    if (size > largest) largest = size;
  }
  return { least, largest };
}

/** Whether some row asks for values so large that their rounding errors approach an engine's tolerance. */
export function hasFarDemand({ rows: { start, value, lower, upper } }: Formulation): boolean {
  return lower.some((low, row) => {
    const demand = Math.max(low, -upper[row]) / ORDINARY.largestValue;
    return (
      demand > 1 &&
      start[row] < start[row + 1] &&
      demand > sizeRange(value.subarray(start[row], start[row + 1])).largest
    );
  });
}
