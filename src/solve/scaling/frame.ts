import { SparseBuilder } from '../../linalg/sparse.js';
import { clamp, isConstant } from '../../linalg/vector.js';
import { diagonalColumns, entryColumn, type Formulation, fillMatrices } from '../../model/formulation.js';
import { impliedRanges } from '../implied-ranges.js';
import { ENGINE_INFINITY, hasFarDemand, sizeRange } from './thresholds.js';
import { credibleWidths, UnitEvidence } from './units.js';

/** SCIP's tolerances are relative, so a range is measured from its end once that is this many widths from 0. */
const FAR_IN_WIDTHS = 2 ** 8;
/** The same for a value, or a range without a width, in units. */
export const FAR_IN_UNITS = 2 ** 13;
/** The passes over more matrix entries would hold up a limit. Such a model gets a frame only if it fails without. */
const HUGE_SDP = 1e6;
/** A coefficient that is this small beside the largest of its row and of its matrix is taken for a rounding error. */
const SDP_REMNANT = 2 ** -17;

/** How an engine sees the columns: x = origin + unit * x'. All by column. */
export interface Frame {
  readonly units: Float64Array;
  readonly origin: Float64Array;
  /** The widths of the ranges that the rows imply, in the model's terms; `Infinity` where unknown, or none at all. */
  readonly widths?: Float64Array;
  /** Whether the data are of the sizes that engines are made for. */
  readonly isOrdinary: boolean;
}

export function hasUnits({ units }: Frame): boolean {
  return !isConstant(units, 1);
}

/** The frame that suits a model's data. Ordinary data keep the unit 1, unless the caller does `insist`. */
export function frameFor(formulation: Formulation, insist = false): Frame {
  const { count, lower, upper, integer } = formulation.columns;
  if (formulation.matrices.length > 0 && count > HUGE_SDP && !insist) {
    return { units: new Float64Array(count).fill(1), origin: new Float64Array(count), isOrdinary: true };
  }
  const isMixed = integer.includes(0);
  const ranges = isMixed || hasFarDemand(formulation) ? impliedRanges(formulation) : undefined;
  const widths = ranges ? credibleWidths(formulation, ranges) : new Float64Array(count).fill(Infinity);
  const nearest = widths.map((width, column) => {
    const stated = clamp(0, lower[column], upper[column]);
    if (!ranges) return Math.abs(stated) < ENGINE_INFINITY ? stated : 0;
    const [low, high] = [ranges.lower[column], ranges.upper[column]];
    const implied = integer[column] ? Math.round(clamp(0, low, high)) : clamp(0, low, high);
    const far = width < Infinity ? FAR_IN_WIDTHS * width : Math.max(FAR_IN_WIDTHS * (high - low), FAR_IN_UNITS);
    const value = Math.abs(implied - stated) > far ? implied : stated;
    return Math.abs(value) < ENGINE_INFINITY ? value : 0;
  });
  // Moving a matrix would move its cone.
  fillMatrices(nearest, formulation.matrices, 0);
  const evidence = new UnitEvidence(insist ? formulation : withoutRemnants(formulation), widths, nearest);
  const isOrdinary = !isMixed || evidence.isOrdinary();
  const units = isMixed && (insist || !isOrdinary) ? evidence.fit() : new Float64Array(count).fill(1);
  const origin = nearest.map((value, column) => {
    const width = Math.min(widths[column], upper[column] - lower[column]) || Infinity;
    return Math.abs(value) > Math.min(FAR_IN_WIDTHS * width, FAR_IN_UNITS * units[column]) ? value : 0;
  });
  return { units, origin, widths, isOrdinary };
}

/**
 * Units could raise such coefficients only by making the others of the matrix huge. An SDP engine drops none of them, so
 * they are no evidence, unless it turns out to fail.
 */
function withoutRemnants(formulation: Formulation): Formulation {
  const { rows, matrices, columns } = formulation;
  if (matrices.length === 0) return formulation;
  const largest = new Float64Array(columns.count);
  rows.index.forEach((column, at) => {
    largest[column] = Math.max(largest[column], Math.abs(rows.value[at]));
  });
  for (const block of matrices) {
    const entries = largest.subarray(block.firstColumn, entryColumn(block, block.order, 0));
    entries.fill(sizeRange(entries).largest);
  }
  const kept = new SparseBuilder();
  for (let row = 0; row < rows.count; row++) {
    const inRow = sizeRange(rows.value.subarray(rows.start[row], rows.start[row + 1])).largest;
    for (let at = rows.start[row]; at < rows.start[row + 1]; at++) {
      const isRemnant = Math.abs(rows.value[at]) < SDP_REMNANT * Math.min(inRow, largest[rows.index[at]]);
      if (!isRemnant) kept.add(rows.index[at], rows.value[at]);
    }
    kept.endRow();
  }
  return { ...formulation, rows: { ...rows, ...kept.finish() } };
}

/** A frame with its origin at a point that lies far out. Units that were not 1 shrink to the distances that are left there. */
export function frameAround(centre: Float64Array, formulation: Formulation, before: Frame): Frame {
  const point = fillMatrices(centre.slice(), formulation.matrices, 0);
  const fitted =
    before.widths && hasUnits(before) ? new UnitEvidence(formulation, before.widths, point).fit() : before.units;
  const units = before.units.map((unit, column) => Math.min(fitted[column], unit));
  // A matrix keeps its origin, and its unit shrinks if it turned out to be tiny.
  for (const block of formulation.matrices) {
    const diagonal = diagonalColumns(block);
    const largest = diagonal.reduce((most, column) => Math.max(most, centre[column] / before.units[column]), 0);
    const isOff = largest > 0 && largest < 1 / FAR_IN_UNITS;
    const factor = isOff ? 4 ** Math.round(Math.log2(largest) / 2) : 1;
    for (let column = block.firstColumn; column < entryColumn(block, block.order, 0); column++) {
      units[column] = factor * before.units[column];
    }
  }
  const origin = before.origin.map((value, column) =>
    Math.abs(point[column] - value) > FAR_IN_UNITS * units[column] ? point[column] : value,
  );
  return { ...before, units, origin };
}
