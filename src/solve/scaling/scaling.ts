// Engines have absolute thresholds: they drop small coefficients, fix narrow columns, and meet small rows with any point.
// So they get the model in other terms, x = origin + unit * x', with each row times a factor. Units and factors are
// powers of two, which change no digit. Integer columns keep the unit 1 and have whole origins.
import { isConstant } from '../../linalg/vector.js';
import { TOLERANCE } from '../../model/feasibility.js';
import { type Formulation, objectiveAt, type Rows, type SparseRow } from '../../model/formulation.js';
import { type Frame, hasUnits } from './frame.js';
import { rowFactor } from './row-factor.js';
import { DROPPED, ENGINE_INFINITY } from './thresholds.js';

/** What moving a side to another origin may lose, as a share of the terms, together with the error that it came with. */
const ROUNDING = 4 * Number.EPSILON;
/** The same for a side that stays far out, whose terms are unknown. */
const FAR_ROUNDING = 4 * ROUNDING;
/** A side that has lost less needs no room for it, and one that has lost this share of the row's span is a guess. */
const SIDE_ERROR = { negligible: 1e-9, tolerable: 4 * TOLERANCE } as const;
/** A coefficient that is this small beside its row's largest is taken for a rounding error, unless a bound says otherwise. */
const REMNANT = 2 ** -43;

/** A model in the terms that an engine gets, and the way there and back. */
export class Scaling {
  /** The very same object, if nothing had to change. */
  readonly formulation: Formulation;
  /** By row. */
  readonly factors: Float64Array;
  /** True when an engine would still miss something that may matter. */
  isLossy = false;
  private readonly hasUnits: boolean;
  private readonly movesColumns: boolean;

  /** `mayLowerRows` allows rows with large coefficients a looser tolerance than they have in the model's terms. */
  constructor(
    readonly original: Formulation,
    readonly frame: Frame,
    readonly mayLowerRows = true,
  ) {
    const { columns, rows } = original;
    const { units, origin } = frame;
    this.hasUnits = hasUnits(frame);
    this.movesColumns = this.hasUnits || !isConstant(origin, 0);
    this.factors = rows.lower.map((_, row) => this.factorOf(rowAt(rows, row), true));
    this.formulation = original;
    if (!this.movesColumns && this.factors.every((factor) => factor === 1)) return;
    const cost = columns.cost.map((value, column) => value * units[column]);
    const [lower, upper] = [this.toEngine(columns.lower), this.toEngine(columns.upper)];
    this.formulation = {
      ...original,
      offset: objectiveAt(original, origin),
      columns: { ...columns, cost, lower, upper },
      rows: this.scaledRows(rows),
    };
  }

  get isIdentity(): boolean {
    return this.formulation === this.original;
  }

  /** Whether a side that an engine takes for infinite is finite to it in the model's terms. */
  get hidesSides(): boolean {
    const sides = ({ columns, rows }: Formulation): Float64Array[] => [
      columns.lower,
      columns.upper,
      rows.lower,
      rows.upper,
    ];
    const before = sides(this.original);
    return sides(this.formulation).some((list, which) =>
      list.some((side, at) => Math.abs(side) >= ENGINE_INFINITY && Math.abs(before[which][at]) < ENGINE_INFINITY),
    );
  }

  toEngine(point: Float64Array): Float64Array {
    const { units, origin } = this.frame;
    return this.movesColumns ? point.map((value, column) => (value - origin[column]) / units[column]) : point;
  }

  toModel(point: Float64Array): Float64Array {
    return this.movesColumns ? point.map((value, column) => this.valueInModel(column, value)) : point;
  }

  valueInModel(column: number, value: number): number {
    return this.frame.origin[column] + this.frame.units[column] * value;
  }

  dualsInModel(duals: Float64Array): Float64Array {
    return duals.map((dual, row) => dual * this.factors[row]);
  }

  /** A plug-in's row in the engine's terms. */
  row(row: SparseRow, mayLower = this.mayLowerRows): SparseRow {
    const factor = this.factorOf(row, false, mayLower);
    if (factor === 1 && !this.movesColumns) return row;
    const value = row.value.map((each, term) => each * factor * this.frame.units[row.index[term]]);
    return { index: row.index, value, ...this.sidesOf(row, factor) };
  }

  private factorOf(row: RowView, isStated: boolean, mayLower = this.mayLowerRows): number {
    const { units, widths } = this.frame;
    const { integer, lower, upper } = this.original.columns;
    const { index, value } = row;
    const sizes: number[] = [];
    let largest = 0;
    let isOnIntegers = true;
    for (let term = 0; term < index.length; term++) {
      sizes.push(Math.abs(value[term]) * units[index[term]]);
      largest = Math.max(largest, sizes[term]);
      isOnIntegers &&= integer[index[term]] === 1;
    }
    const demand = Math.max(row.lower, -row.upper);
    if (demand >= ENGINE_INFINITY * Math.max(1, largest)) return 1;
    // Without terms, the side alone gives a row its size.
    if (index.length === 0 && demand > REMNANT) sizes.push(Math.min(1, demand));
    let leastThatMatters = largest || 1;
    for (let term = 0; term < index.length; term++) {
      if (sizes[term] >= Math.min(leastThatMatters, TOLERANCE * largest)) continue;
      const column = index[term];
      const width = Math.min(widths?.[column] ?? Infinity, upper[column] - lower[column]);
      const matters =
        width < ENGINE_INFINITY
          ? Math.abs(value[term]) * width > TOLERANCE * Math.min(1, largest)
          : isStated && sizes[term] > REMNANT * largest;
      if (matters) leastThatMatters = sizes[term];
    }
    const factor = rowFactor(
      { sizes, leastThatMatters, isOnIntegers, isOrdinary: isStated && !this.hasUnits },
      mayLower,
    );
    if (isStated && leastThatMatters > 0 && leastThatMatters * factor < DROPPED) this.isLossy = true;
    return factor;
  }

  /** Sides that lose digits on the way are widened by as much, so that no solution is lost. */
  private sidesOf({ index, value, lower, upper }: RowView, factor: number): { lower: number; upper: number } {
    const { units, origin, widths } = this.frame;
    let [centre, terms, span, isExact] = [0, 0, 0, true];
    for (let term = 0; term < index.length; term++) {
      const column = index[term];
      const product = value[term] * origin[column];
      span +=
        Math.abs(value[term]) *
        (widths && widths[column] < ENGINE_INFINITY ? Math.max(widths[column], units[column]) : units[column]);
      centre += product;
      terms += Math.abs(product);
      isExact &&= product === 0 || (Number.isInteger(value[term]) && Number.isInteger(origin[column]));
    }
    const error = isExact && Number.isSafeInteger(terms) ? 0 : ROUNDING * terms * factor;
    if (error > SIDE_ERROR.tolerable * span * factor) this.isLossy = true;
    const moved = (side: number, outwards: number): number => {
      const distance = (side - centre) * factor;
      const room = error + (Number.isInteger(distance) ? 0 : FAR_ROUNDING * Math.abs(distance));
      // An interior-point method would stall in the sliver that is left of an equation.
      const needsRoom = room > SIDE_ERROR.negligible && room < Infinity && this.original.matrices.length === 0;
      return (Math.abs(distance) <= error ? 0 : distance) + (needsRoom ? outwards * room : 0);
    };
    return { lower: moved(lower, -1), upper: moved(upper, 1) };
  }

  private scaledRows(rows: Rows): Rows {
    const [value, lower, upper] = [rows.value.slice(), rows.lower.slice(), rows.upper.slice()];
    this.factors.forEach((factor, row) => {
      for (let at = rows.start[row]; at < rows.start[row + 1]; at++)
        value[at] *= factor * this.frame.units[rows.index[at]];
      ({ lower: lower[row], upper: upper[row] } = this.sidesOf(rowAt(rows, row), factor));
    });
    return { ...rows, value, lower, upper };
  }
}

interface RowView extends Pick<SparseRow, 'lower' | 'upper'> {
  readonly index: ArrayLike<number>;
  readonly value: ArrayLike<number>;
}

function rowAt({ start, index, value, lower, upper }: Rows, row: number): RowView {
  const [from, to] = [start[row], start[row + 1]];
  return { index: index.subarray(from, to), value: value.subarray(from, to), lower: lower[row], upper: upper[row] };
}
