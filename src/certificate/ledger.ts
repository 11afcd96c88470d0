import { Refusal } from './statement.js';

/** More than all underflows together can lose. */
const UNDERFLOW = 1e-290;

/**
 * The claim `objective(Y) <= value - <Z, Y>` as it is added up in floating point. Every rounding error is charged at
 * the most that it can be worth on a solution's Y, and at twice the unit round-off, which covers the charges' own.
 */
export class Ledger {
  private value = 0;
  private error = UNDERFLOW;
  /** The lower triangle of Z. */
  private readonly slack: Float64Array[];

  /** `largestDiagonal(i)` bounds Y[i][i]; no entry off the diagonal exceeds 1 in size. */
  constructor(
    order: number,
    private readonly largestDiagonal: (row: number) => number,
  ) {
    this.slack = Array.from({ length: order }, (_, row) => new Float64Array(row + 1));
  }

  /** The term may be a rounded product. */
  addValue(term: number): void {
    this.value += term;
    this.charge(Number.EPSILON * (Math.abs(term) + Math.abs(this.value)));
  }

  /** Adds `term * Y[i][j]` to <Z, Y>. The term may be a rounded product. */
  addSlack(i: number, j: number, term: number): void {
    const [row, column] = [this.slack[Math.max(i, j)], Math.min(i, j)];
    row[column] += i === j ? term : term / 2;
    const reach = i === j ? this.largestDiagonal(i) : 2;
    this.charge(Number.EPSILON * reach * (Math.abs(term) + Math.abs(row[column])));
  }

  charge(error: number): void {
    this.error += error;
  }

  /**
   * The proven bound. A Cholesky factorisation that succeeds in floating point is the exact one of some Z + E with
   * |E[i][j]| <= (order + 2) u sqrt(Z[i][i] Z[j][j]) (Demmel). So Z + E is positive semidefinite, as is Y, and
   * <Z, Y> >= -<E, Y>, which is charged.
   */
  close(): number {
    const rows = this.slack;
    let reach = 0;
    for (const [i, row] of rows.entries()) {
      reach += Math.sqrt(row[i] * this.largestDiagonal(i));
      for (let j = 0; j <= i; j++) {
        const earlier = rows[j];
        let rest = row[j];
        for (let k = 0; k < j; k++) rest -= row[k] * earlier[k];
        if (j === i && !(rest > 0)) throw new Refusal('the multipliers leave a matrix that is not positive definite');
        row[j] = j === i ? Math.sqrt(rest) : rest / earlier[j];
      }
    }
    this.charge((rows.length + 2) * Number.EPSILON * reach ** 2);
    return this.value + (this.error + Number.EPSILON * Math.abs(this.value));
  }
}
