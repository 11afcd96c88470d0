import { norm } from '../../linalg/vector.js';
import {
  type Formulation,
  type MatrixBlock,
  packRows,
  type Rows,
  type SparseRow,
  senseSign,
} from '../../model/formulation.js';
import { scalarColumns } from '../layout.js';

/**
 * Minimise `cost x` with `rows x = rows.lower`. An inequality has become an equation with a bounded slack column after
 * the formulation's own; rows and cost have unit length; rows that say nothing are gone.
 */
export class StandardForm {
  readonly rows: Rows;
  readonly cost: Float64Array;
  readonly matrices: readonly MatrixBlock[];
  readonly scalars: { column: number; lower: number; upper: number }[];
  /** The objective is this times that of the formulation, less its offset. */
  readonly objectiveFactor: number;
  private readonly origins: { row: number; length: number }[] = [];

  constructor(private readonly formulation: Formulation) {
    const { columns, rows } = formulation;
    this.matrices = formulation.matrices;
    this.scalars = Array.from(scalarColumns(formulation), (column) => ({
      column,
      lower: columns.lower[column],
      upper: columns.upper[column],
    }));
    const equations: SparseRow[] = [];
    let columnCount = columns.count;
    for (let row = 0; row < rows.count; row++) {
      const coefficients = rows.value.subarray(rows.start[row], rows.start[row + 1]);
      const length = norm(coefficients);
      const lower = rows.lower[row] / length;
      const upper = rows.upper[row] / length;
      if (length === 0 || (lower === -Infinity && upper === Infinity)) continue;
      const index = Array.from(rows.index.subarray(rows.start[row], rows.start[row + 1]));
      const value = Array.from(coefficients, (coefficient) => coefficient / length);
      const side = Math.abs(lower) < Math.abs(upper) ? lower : upper;
      if (lower !== upper) {
        this.scalars.push({ column: columnCount, lower: lower - side, upper: upper - side });
        index.push(columnCount++);
        value.push(-1);
      }
      equations.push({ index, value, lower: side, upper: side });
      this.origins.push({ row, length });
    }
    this.rows = packRows(equations);
    this.objectiveFactor = senseSign(formulation) / (norm(columns.cost) || 1);
    this.cost = new Float64Array(columnCount);
    for (let j = 0; j < columns.count; j++) this.cost[j] = this.objectiveFactor * columns.cost[j];
  }

  /** `target -= rows x`. */
  subtractImage(target: Float64Array, x: Float64Array): void {
    const { count, start, index, value } = this.rows;
    for (let row = 0; row < count; row++) {
      for (let at = start[row]; at < start[row + 1]; at++) target[row] -= value[at] * x[index[at]];
    }
  }

  /** `target -= rows' y`. */
  subtractCombination(target: Float64Array, y: Float64Array): void {
    const { count, start, index, value } = this.rows;
    for (let row = 0; row < count; row++) {
      for (let at = start[row]; at < start[row + 1]; at++) target[index[at]] -= value[at] * y[row];
    }
  }

  /** A point in the formulation's terms. */
  restore(x: Float64Array, y: Float64Array): { values: Float64Array; duals: Float64Array } {
    const { columns, rows } = this.formulation;
    const duals = new Float64Array(rows.count);
    this.origins.forEach(({ row, length }, equation) => {
      const side = y[equation] > 0 ? rows.lower[row] : rows.upper[row];
      if (Number.isFinite(side)) duals[row] = y[equation] / length / this.objectiveFactor + 0;
    });
    return { values: x.slice(0, columns.count), duals };
  }
}
