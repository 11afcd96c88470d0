import type { Table } from './table.js';

/** With more parts than this, the knapsacks below would cost more than they save. */
const MOST_PARTS = 16;

/** What the tables that wait to be joined lose at least, which tells how much any other may lose. */
export class Outlook {
  /** Entry [p][c]: the least loss of a table's states with at most p parts in scope and at most c closed. */
  private readonly waiting = new Map<Table, number[][]>();

  /** `budget` is the most that a whole partition may lose. */
  constructor(
    private readonly parts: number,
    private readonly budget: number,
  ) {}

  add(table: Table): void {
    const { parts } = this;
    if (parts > MOST_PARTS) return;
    const least = Array.from({ length: parts + 1 }, () => new Array<number>(parts + 1).fill(Infinity));
    for (const { partCount, states } of table.groups) {
      const row = least[Math.max(1, partCount)];
      for (const { closed, loss } of states) row[closed] = Math.min(row[closed], loss);
    }
    for (let open = 1; open <= parts; open++) {
      for (let closed = 0; closed <= parts; closed++) {
        least[open][closed] = Math.min(
          least[open][closed],
          least[open - 1][closed],
          least[open][closed - 1] ?? Infinity,
        );
      }
    }
    if (least[1][0] > 0) this.waiting.set(table, least);
  }

  remove(table: Table): void {
    this.waiting.delete(table);
  }

  /**
   * The most that a state may lose, by its parts in scope and its closed parts. Parts closed in one table are missing
   * from the scope of all. `worth` is the work at stake: a small join is not worth the knapsacks.
   */
  allowedLoss(worth: number): (open: number, closed: number) => number {
    const { parts, budget } = this;
    if (parts > MOST_PARTS || budget === Infinity || 6 * worth < this.waiting.size * parts ** 3) {
      return (open, closed) => (open + closed <= parts ? budget : -Infinity);
    }
    // allowed[p][c] is the best case over all numbers of parts left open, from p on.
    const allowed = Array.from({ length: parts + 2 }, () => new Array<number>(parts + 1).fill(-Infinity));
    for (let open = parts; open >= 1; open--) {
      let others = new Array<number>(parts - open + 1).fill(0);
      for (const least of this.waiting.values()) others = leastSums(others, least[open]);
      for (let closed = 0; closed + open <= parts; closed++) {
        allowed[open][closed] = Math.max(allowed[open + 1][closed], budget - others[parts - open - closed]);
      }
    }
    return (open, closed) => (open + closed > parts ? -Infinity : open === 0 ? budget : allowed[open][closed]);
  }
}

/** Entry c: the least `a[i] + b[c - i]`. */
function leastSums(a: readonly number[], b: readonly number[]): number[] {
  return a.map((_, total) => {
    let least = Infinity;
    for (let share = 0; share <= total; share++) least = Math.min(least, a[share] + b[total - share]);
    return least;
  });
}
