/** The method has stalled when its error has not halved since a tenth of the way, and this many iterations. */
const STALL_ITERATIONS = 20_000;

/** The least error so far, at the ends of ever longer epochs. */
export class Progress {
  private readonly history: { iterations: number; error: number }[] = [];
  private iterations = 0;
  private error = Infinity;
  private halvedAt = 0;
  private halvedTo = Infinity;

  record(iterations: number, error: number): void {
    this.iterations = iterations;
    this.error = Math.min(this.error, error);
    this.history.push({ iterations, error: this.error });
    if (!(error < this.halvedTo / 2)) return;
    this.halvedAt = iterations;
    this.halvedTo = error;
  }

  get hasJustHalved(): boolean {
    return this.iterations === this.halvedAt;
  }

  get isSlow(): boolean {
    return this.iterations > 2 * this.halvedAt;
  }

  get hasStalled(): boolean {
    return Number.isNaN(this.error) || this.iterations > 10 * this.halvedAt + STALL_ITERATIONS;
  }

  /** The iterations still needed, if the error goes on falling as it did over the second half of the way. */
  forecast(tolerance: number): number {
    const earlier = this.history.findLast(({ iterations }) => iterations <= 0.55 * this.iterations);
    if (!earlier) return 0;
    return (
      ((this.iterations - earlier.iterations) * Math.log(this.error / tolerance)) / Math.log(earlier.error / this.error)
    );
  }
}
