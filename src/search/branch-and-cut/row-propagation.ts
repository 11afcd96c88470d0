import { TOLERANCE } from '../../model/feasibility.js';
import type { Formulation } from '../../model/formulation.js';
import type { Domain } from './domain.js';

/** Longer rows cost more to scan than they tend to give. */
const LONGEST_ROW = 64;

/** Row scans per call and column: unbounded integers can tighten each other without end. */
const SCANS_PER_COLUMN = 20;

/** Tightens integer columns from the least and greatest activity of short rows, so that plug-ins see implied fixings. */
export class RowPropagation {
  private readonly rowsOf: number[][];

  constructor(private readonly formulation: Formulation) {
    const { columns, rows } = formulation;
    this.rowsOf = Array.from({ length: columns.count }, () => []);
    for (let row = 0; row < rows.count; row++) {
      if (rows.start[row + 1] - rows.start[row] > LONGEST_ROW) continue;
      for (let term = rows.start[row]; term < rows.start[row + 1]; term++) this.rowsOf[rows.index[term]].push(row);
    }
  }

  /** Works off the domain's pending columns. False if the node is infeasible. */
  propagate(domain: Domain): boolean {
    const { rows } = this.formulation;
    let budget = SCANS_PER_COLUMN * this.rowsOf.length;
    for (let column = domain.pending.pop(); column !== undefined && budget > 0; column = domain.pending.pop()) {
      for (const row of this.rowsOf[column]) {
        budget--;
        if (!this.side(domain, row, 1, rows.upper[row]) || !this.side(domain, row, -1, -rows.lower[row])) return false;
      }
    }
    return true;
  }

  /** Propagates `sign * row <= limit`. */
  private side(domain: Domain, row: number, sign: number, limit: number): boolean {
    if (limit === Infinity) return true;
    const { start, index, value } = this.formulation.rows;
    const { lower, upper } = domain;
    let least = 0;
    let magnitude = 0;
    for (let term = start[row]; term < start[row + 1]; term++) {
      const factor = sign * value[term];
      const product = factor * (factor > 0 ? lower : upper)[index[term]];
      least += product;
      magnitude += Math.abs(product);
    }
    if (least === -Infinity) return true;
    const slack = limit - least + TOLERANCE + 1e-11 * magnitude;
    if (slack < 0) return false;
    for (let term = start[row]; term < start[row + 1]; term++) {
      const column = index[term];
      const reach = Math.floor(slack / Math.abs(value[term]));
      if (!this.formulation.columns.integer[column] || reach >= upper[column] - lower[column]) continue;
      if (sign * value[term] > 0) domain.tighten({ column, lower: lower[column], upper: lower[column] + reach });
      else domain.tighten({ column, lower: upper[column] - reach, upper: upper[column] });
    }
    return true;
  }
}
