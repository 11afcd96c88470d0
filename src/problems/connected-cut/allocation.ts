/** A knapsack that shares out a number of splits: entry i of a table is what its item is worth when it gets i of them. */
export class Allocation {
  /** The best total; `-Infinity` if the splits cannot be shared out. */
  readonly best: number;
  /** Entry t of `before[i]` is the best that the items before i make of t splits; `after` is for those after i. */
  private readonly before: Float64Array[];
  private readonly after: Float64Array[];
  /** The most splits that the items after each can take. */
  private readonly reachAfter: number[];

  /** `base` is the table of one more item. It costs nothing however long it is, and takes what the others leave. */
  constructor(
    base: readonly number[],
    private readonly tables: readonly (readonly number[])[],
    private readonly splits: number,
  ) {
    const padded = (table: readonly number[]): Float64Array =>
      Float64Array.from({ length: splits + 1 }, (_, share) => table[share] ?? -Infinity);
    this.before = [padded(base)];
    for (const [item, table] of tables.entries()) this.before.push(combine(this.before[item], table));
    this.after = new Array(tables.length).fill(padded([0]));
    for (let item = tables.length - 1; item > 0; item--) this.after[item - 1] = combine(this.after[item], tables[item]);
    this.reachAfter = this.after.map(reachOf);
    this.best = this.before[tables.length][splits];
  }

  /** Each item's share in a best allocation. */
  shares(): number[] {
    const shares = new Array<number>(this.tables.length);
    for (let item = this.tables.length - 1, left = this.splits; item >= 0; left -= shares[item--]) {
      const total = this.before[item + 1][left];
      shares[item] = this.tables[item].findIndex((worth, share) => this.before[item][left - share] + worth === total);
    }
    return shares;
  }

  /** The best that all the others can do when `item` gets `share`. */
  others(item: number, share: number): number {
    const left = this.splits - share;
    let best = -Infinity;
    for (let later = 0; later <= Math.min(left, this.reachAfter[item]); later++)
      best = Math.max(best, this.before[item][left - later] + this.after[item][later]);
    return best;
  }
}

function reachOf(totals: Float64Array): number {
  return totals.findLastIndex((total) => total > -Infinity);
}

function combine(totals: Float64Array, table: readonly number[]): Float64Array {
  const reach = reachOf(totals);
  const combined = new Float64Array(totals.length).fill(-Infinity);
  table.forEach((worth, share) => {
    for (let total = share; total < totals.length && total - share <= reach; total++) {
      combined[total] = Math.max(combined[total], totals[total - share] + worth);
    }
  });
  return combined;
}
