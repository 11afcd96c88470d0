/** Average rise of the LP value per unit that branching moves a column, down and up. */
export class Pseudocosts {
  /** Slot 2c is column c down and 2c + 1 up; the last two pool all columns. */
  readonly total: Float64Array;
  readonly count: Float64Array;

  constructor(private readonly columnCount: number) {
    this.total = new Float64Array(2 * columnCount + 2);
    this.count = new Float64Array(2 * columnCount + 2);
  }

  /** `step` is the signed distance that the column was moved. */
  record(column: number, step: number, gain: number): void {
    if (Math.abs(step) < 1e-6) return;
    for (const slot of [slotOf(column, step), slotOf(this.columnCount, step)]) {
      this.total[slot] += Math.max(0, gain) / Math.abs(step);
      this.count[slot]++;
    }
  }

  /** Observations of the column's less known direction. */
  observations(column: number): number {
    return Math.min(this.count[2 * column], this.count[2 * column + 1]);
  }

  expectedGain(column: number, step: number): number {
    const own = slotOf(column, step);
    const slot = this.count[own] > 0 ? own : slotOf(this.columnCount, step);
    // The floor lets fractionality decide while the objective does not move.
    return Math.abs(step) * Math.max(1e-3, this.count[slot] > 0 ? this.total[slot] / this.count[slot] : 1);
  }
}

function slotOf(column: number, step: number): number {
  return 2 * column + (step > 0 ? 1 : 0);
}
