// Every general cut passes through here. Each step only weakens the inequality, or gives it up.
import type { Cut } from '../../../backend/callbacks.js';
import { withTightCoefficients } from '../presolve/rows.js';
import type { Relaxation } from './relaxation.js';

/** Smaller coefficients, as a share of the largest, make an LP inexact. */
const SMALLEST_SHARE = 1e-6;
/** The side is moved out by this share of the numbers that went into it, for their rounding errors. */
const ROUNDING = 1e-13;
/** A cut whose side, in units of its largest coefficient, is less certain than this is given up. */
const LARGEST_ERROR = 1e-5;
/** The LP's own tolerance covers a smaller error many times, and a side that is left alone keeps vertices exact. */
const HARMLESS_ERROR = 1e-9;
/** A cut of whole numbers up to this size stays as it is, so that its slack is an integer for later cuts. */
const SMALL_WHOLE = 64;
/** The least distance from the point at which a cut is worth having. */
const LEAST_EFFICACY = 1e-4;

/**
 * Turns `relaxation.cut <= limit` into a row over columns that is safe to add, if that cuts the point off. `magnitude`
 * is the size of what was added up to get the limit.
 */
export function finishCut(
  relaxation: Relaxation,
  limit: number,
  magnitude = 0,
  longest = relaxation.longestCut,
): Cut[] {
  const { cut, columnCount, rows, lower, upper, work } = relaxation;
  const { variables, coefficient } = cut;
  for (let place = 0; place < variables.length; place++) {
    const variable = variables[place];
    if (variable < columnCount || coefficient[variable] === 0) continue;
    cut.addRow(rows[variable - columnCount].row, coefficient[variable]);
    work.done += rows[variable - columnCount].row.index.length / 2;
    coefficient[variable] = 0;
  }
  work.done += 2 * variables.length;
  let largest = 0;
  for (const column of variables) {
    if (lower[column] < upper[column]) largest = Math.max(largest, Math.abs(coefficient[column]));
  }
  const index: number[] = [];
  const value: number[] = [];
  let side = limit;
  let size = magnitude + Math.abs(limit);
  let isWhole = true;
  for (const column of variables) {
    const factor = coefficient[column];
    if (factor === 0) continue;
    if (Math.abs(factor) < SMALLEST_SHARE * largest || lower[column] === upper[column]) {
      // The term is replaced by the least that it can be.
      const least = factor * (factor > 0 ? lower : upper)[column];
      side -= least;
      size += Math.abs(least);
    } else {
      index.push(column);
      value.push(factor);
      isWhole &&= relaxation.integer[column] !== 0 && Number.isInteger(factor);
    }
  }
  cut.clear();
  if (index.length > longest || !(ROUNDING * size < LARGEST_ERROR * largest)) return [];
  if (isWhole) side = Math.floor(side + LARGEST_ERROR + ROUNDING * size);
  else if (ROUNDING * size > HARMLESS_ERROR * largest) side += ROUNDING * size;
  const row = withTightCoefficients({ index, value, lower: -Infinity, upper: side }, relaxation);
  let [total, squares] = [0, 0];
  for (let term = 0; term < index.length; term++) {
    total += row.value[term] * relaxation.value[index[term]];
    squares += row.value[term] ** 2;
  }
  if (!(total - row.upper > LEAST_EFFICACY * Math.sqrt(squares))) return [];
  // A power of two loses nothing, and makes the LP's absolute tolerance mean the same for all cuts.
  const scale = isWhole && largest <= SMALL_WHOLE ? 1 : 2 ** -Math.round(Math.log2(squares / index.length) / 2);
  return [
    {
      index,
      value: row.value.map((factor) => factor * scale),
      lower: -Infinity,
      upper: row.upper * scale,
      local: false,
    },
  ];
}
