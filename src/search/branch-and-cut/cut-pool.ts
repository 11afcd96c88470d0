import { isViolated, rowKey } from '../../model/feasibility.js';
import type { SparseRow } from '../../model/formulation.js';
import { type PooledRow, pooledRow, type RowSource, type SearchNode } from './node.js';
import type { Work } from './work.js';

/** Searches that a general cut may sit out before it is forgotten. */
const GENERAL_AGE_LIMIT = 20;
/** The same for the rows of plug-ins, once they outgrow their room. A lazy row comes back when a candidate violates it. */
const PLUGIN_AGE_LIMIT = 60;
/** Non-zeros of plug-in rows that are kept for good, beyond as many as the model has. */
const PLUGIN_ROOM = 20_000;

/** All global rows: the model's, and those found later, since checking one is cheaper than separating it again. */
export class CutPool {
  /** Rows of plug-ins that have been added so far, local ones included. */
  pluginRowCount = 0;
  private readonly found = new Map<string, PooledRow>();
  private pluginSize = 0;
  private readonly pluginRoom: number;

  /** `strengthen` gives the form in which a new global row of a plug-in is used. */
  constructor(
    public modelRows: readonly PooledRow[],
    private readonly strengthen: (row: SparseRow) => SparseRow,
    private readonly work: Work,
  ) {
    this.pluginRoom = modelRows.reduce((size, { row }) => size + row.index.length, PLUGIN_ROOM);
  }

  /** The pooled form of a row; equal global rows share one. */
  add(row: SparseRow, source: RowSource, owner?: SearchNode): PooledRow {
    this.work.done += 4 * row.index.length;
    if (owner) {
      this.pluginRowCount++;
      const local = pooledRow(row, source, owner);
      owner.localRows.push(local);
      return local;
    }
    const key = rowKey(row);
    const known = this.found.get(key);
    if (known) return known;
    const pooled = pooledRow(row, source);
    this.found.set(key, pooled);
    if (source === 'plug-in') {
      pooled.row = this.strengthen(row);
      this.pluginSize += row.index.length;
      this.pluginRowCount++;
    }
    return pooled;
  }

  /** The global rows that are not the model's. */
  foundRows(): PooledRow[] {
    return [...this.found.values()];
  }

  /** The global rows of plug-ins. If they outgrow their room, those in the LP go first, and then the youngest. */
  pluginRows(): PooledRow[] {
    const rows = this.foundRows().filter(({ source }) => source === 'plug-in');
    if (this.pluginSize <= this.pluginRoom) return rows;
    let room = this.pluginRoom;
    const idleness = ({ position, age }: PooledRow): number => (position < 0 ? age : -1);
    return rows
      .sort((a, b) => idleness(a) - idleness(b))
      .filter(({ row }) => {
        room -= row.index.length;
        return room >= 0;
      });
  }

  /** Whether a global row of a plug-in is violated. */
  cutsOff(point: Float64Array): boolean {
    return this.foundRows().some(({ source, row }) => source === 'plug-in' && isViolated(row, point));
  }

  /** Forgets the found rows that fail a test. They must not be in the LP. */
  retain(isWanted: (pooled: PooledRow) => boolean): void {
    for (const [key, pooled] of this.found) if (!isWanted(pooled)) this.forget(key, pooled);
  }

  /** The rows of one source that are outside the LP and that the point violates: global ones, and those of the path. */
  violated(point: Float64Array, source: 'plug-in' | 'general', path: readonly SearchNode[] = []): PooledRow[] {
    const violated: PooledRow[] = [];
    const isGeneral = source === 'general';
    for (const [key, pooled] of this.found) {
      if (pooled.position >= 0 || pooled.source !== source) continue;
      this.work.done += 2 + pooled.row.index.length / 4;
      if (isViolated(pooled.row, point)) violated.push(pooled);
      else if (++pooled.age > (isGeneral ? GENERAL_AGE_LIMIT : PLUGIN_AGE_LIMIT)) {
        if (isGeneral || this.pluginSize > this.pluginRoom) this.forget(key, pooled);
      }
    }
    for (const { localRows } of path) {
      for (const pooled of localRows) if (pooled.position < 0 && isViolated(pooled.row, point)) violated.push(pooled);
    }
    return violated;
  }

  private forget(key: string, { source, stated }: PooledRow): void {
    this.found.delete(key);
    if (source === 'plug-in') this.pluginSize -= stated.index.length;
  }
}
