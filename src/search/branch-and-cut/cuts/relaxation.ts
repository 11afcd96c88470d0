import { activity, TOLERANCE } from '../../../model/feasibility.js';
import type { Box, Domain } from '../domain.js';
import type { PooledRow } from '../node.js';
import type { NodeLp } from '../node-lp.js';
import { isBinary } from '../presolve/probing.js';
import type { Work } from '../work.js';
import { Implications, type Literal } from './implications.js';
import { SparseSum } from './sparse-sum.js';

/** `constant + factor * x[column]` bounds a continuous column; x is an integer. */
export interface VariableBound {
  readonly column: number;
  readonly factor: number;
  readonly constant: number;
  /** From the LP value to the bound. */
  readonly distance: number;
}

/** A cut from a column that is nearer than this to a whole number is too shallow to be worth its risk. */
export const LEAST_FRACTION = 0.005;
/** Only so many fractional binary columns have their implications looked at. */
const MOST_PROBED = 500;

/**
 * The LP at its optimum, as general cuts see it: with global bounds, so that what they derive holds everywhere. Its
 * variables are the columns and then the sums of the rows, which makes each row an equation, and rows can be added up
 * with weights of either sign.
 */
export class Relaxation implements Box {
  readonly columnCount: number;
  readonly implications: Implications;
  rows: readonly PooledRow[] = [];
  /** By row. */
  duals: Float64Array = new Float64Array();
  /** By variable. */
  value = new Float64Array();
  lower = new Float64Array();
  upper = new Float64Array();
  integer = new Uint8Array();
  /** The integer columns that are not whole, the most fractional first. */
  fractional: number[] = [];
  /** Scratch space for a combination of rows, and for a cut. */
  combination = new SparseSum(0);
  cut = new SparseSum(0);
  /** The most terms that a cut may have. */
  longestCut = Infinity;
  /** The count of work at which a family has to stop. */
  workLimit = 0;
  /** By `boundIndex`: the variable bound that is nearest to the point. */
  private nearest: Map<number, VariableBound> | undefined;

  constructor(
    readonly lp: NodeLp,
    private readonly global: Domain,
    readonly work: Work,
  ) {
    this.columnCount = global.lower.length;
    this.implications = new Implications(global);
  }

  get isOutOfWork(): boolean {
    return this.work.done > this.workLimit;
  }

  /** Takes over the LP's rows and a new optimum. */
  update(point: Float64Array, duals: Float64Array): void {
    const { columnCount, global, lp } = this;
    this.rows = lp.rows;
    this.duals = duals;
    this.nearest = undefined;
    if (this.value.length < columnCount + lp.rows.length) this.allocate(columnCount + 2 * lp.rows.length);
    const { value, lower, upper, integer } = this;
    value.set(point);
    lower.set(global.lower);
    upper.set(global.upper);
    integer.set(global.integer);
    lp.rows.forEach(({ row }, position) => {
      const variable = columnCount + position;
      const isWhole = row.index.every((column, term) => integer[column] && Number.isInteger(row.value[term]));
      value[variable] = activity(row, point);
      lower[variable] = isWhole ? Math.ceil(row.lower - TOLERANCE) : row.lower;
      upper[variable] = isWhole ? Math.floor(row.upper + TOLERANCE) : row.upper;
      integer[variable] = Number(isWhole);
    });
    const fraction = (column: number): number => Math.abs(point[column] - Math.round(point[column]));
    this.fractional = lp.columns
      .filter((column) => integer[column] && fraction(column) > LEAST_FRACTION)
      .sort((a, b) => fraction(b) - fraction(a));
    this.work.done += 4 * lp.size;
  }

  /** The positions of the global rows of the model and its plug-ins. Cuts from cuts grow dense and inexact. */
  baseRows(): number[] {
    return this.rows.filter(({ source, owner }) => source !== 'general' && !owner).map(({ position }) => position);
  }

  /** From a variable's value to the nearer of its bounds. */
  slackOf(variable: number): number {
    return Math.min(this.value[variable] - this.lower[variable], this.upper[variable] - this.value[variable]);
  }

  /** Adds `weight * (row - its sum) = 0` to the combination. */
  combine(position: number, weight: number): void {
    const { row } = this.rows[position];
    this.combination.addRow(row, weight);
    this.combination.add(this.columnCount + position, -weight);
    this.work.done += row.index.length / 2;
  }

  /** Both values of the fractional binary columns. */
  fractionalLiterals(): Literal[] {
    const columns = this.fractional.filter((column) => isBinary(this, column)).slice(0, MOST_PROBED);
    return columns.flatMap((column) => [2 * column + 1, 2 * column]);
  }

  /** The variable bound, lower or upper, that is nearest to a continuous column's value. */
  variableBound(column: number, isUpper: boolean): VariableBound | undefined {
    this.nearest ??= this.findVariableBounds();
    return this.nearest.get(2 * column + Number(isUpper));
  }

  /** They come from rows of two terms, and from what the values of a binary column imply. */
  private findVariableBounds(): Map<number, VariableBound> {
    const { value, lower, upper, integer } = this;
    const nearest = new Map<number, VariableBound>();
    const offer = (bounded: number, isUpper: boolean, column: number, factor: number, constant: number): void => {
      if (!Number.isFinite(constant) || !Number.isFinite(factor) || factor === 0) return;
      const distance = (isUpper ? 1 : -1) * (constant + factor * value[column] - value[bounded]);
      const key = 2 * bounded + Number(isUpper);
      if (distance < (nearest.get(key)?.distance ?? Infinity) - TOLERANCE) {
        nearest.set(key, { column, factor, constant, distance });
      }
    };
    for (const { row, owner } of this.rows) {
      if (owner || row.index.length !== 2 || integer[row.index[0]] === integer[row.index[1]]) continue;
      const term = integer[row.index[0]] ? 1 : 0;
      const own = row.value[term];
      offer(row.index[term], own > 0, row.index[1 - term], -row.value[1 - term] / own, row.upper / own);
      offer(row.index[term], own < 0, row.index[1 - term], -row.value[1 - term] / own, row.lower / own);
    }
    for (const literal of this.fractionalLiterals()) {
      if (this.isOutOfWork) break;
      for (const change of this.implications.of(literal)) {
        if (integer[change.column]) continue;
        for (const isUpper of [false, true]) {
          const implied = isUpper ? change.upper : change.lower;
          const otherwise = (isUpper ? upper : lower)[change.column];
          if (isUpper ? implied >= otherwise : implied <= otherwise) continue;
          const [atZero, atOne] = literal & 1 ? [otherwise, implied] : [implied, otherwise];
          offer(change.column, isUpper, literal >> 1, atOne - atZero, atZero);
        }
      }
    }
    return nearest;
  }

  private allocate(size: number): void {
    this.value = new Float64Array(size);
    this.lower = new Float64Array(size);
    this.upper = new Float64Array(size);
    this.integer = new Uint8Array(size);
    this.combination = new SparseSum(size);
    this.cut = new SparseSum(size);
  }
}
