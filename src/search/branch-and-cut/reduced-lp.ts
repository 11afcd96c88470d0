import type { Basis, IncrementalLp, LpAnswer, LpLimits } from '../../backend/incremental-lp.js';
import type { Formulation, Rows } from '../../model/formulation.js';
import type { OpenLp } from '../engine.js';

/**
 * An LP that keeps its fixed columns from the engine, yet speaks of all columns. An engine spends time on every column
 * in every solve, and reduced costs often fix most of them for good.
 */
export async function openReducedLp(openLp: OpenLp, formulation: Formulation): Promise<IncrementalLp> {
  const { lower, upper } = formulation.columns;
  if (lower.every((value, column) => value < upper[column])) return openLp(formulation);
  const reduction = new Reduction(formulation);
  const engine = await openLp(reduction.formulation);
  const { kept, position } = reduction;
  const getBasis = engine.getBasis?.bind(engine);
  return {
    setBounds(columns, lower, upper): void {
      const isKept = (_: number, item: number): boolean => position[columns[item]] >= 0;
      const positions = columns.filter(isKept).map((column) => position[column]);
      if (positions.length > 0) engine.setBounds(positions, lower.filter(isKept), upper.filter(isKept));
    },
    addRows: (rows) => engine.addRows(reduction.rows(rows)),
    removeRows: (rows) => engine.removeRows(rows),
    solve(limits: LpLimits): LpAnswer {
      const answer = engine.solve(limits);
      if (answer.status !== 'optimal') return answer;
      const values = scatter(answer.values, kept, formulation.columns.lower.slice());
      const reducedCosts = scatter(answer.reducedCosts, kept, new Float64Array(position.length));
      return { ...answer, values, reducedCosts };
    },
    getBasis:
      getBasis &&
      ((): Basis => {
        const { columns, rows } = getBasis();
        return { columns: scatter(columns, kept, new Uint8Array(position.length)), rows };
      }),
    setBasis: ({ columns, rows }) => engine.setBasis?.({ columns: gather(columns, kept), rows }),
    tableauRow: (column) => (position[column] < 0 ? undefined : engine.tableauRow?.(position[column])),
    iterations: engine.iterations?.bind(engine),
    dispose: () => engine.dispose(),
  };
}

/** A formulation with its fixed columns moved into the sides and the offset. */
class Reduction {
  readonly kept: number[] = [];
  /** By original column: its place in `kept`, or -1. */
  readonly position: Int32Array;
  readonly formulation: Formulation;
  private readonly fixedValue: Float64Array;

  constructor(original: Formulation) {
    const { count, cost, lower, upper, integer } = original.columns;
    const { kept } = this;
    this.fixedValue = lower;
    this.position = new Int32Array(count).fill(-1);
    let { offset } = original;
    for (let column = 0; column < count; column++) {
      // An engine needs one column at least.
      const isNeeded = kept.length === 0 && column === count - 1;
      if (lower[column] < upper[column] || isNeeded) this.position[column] = kept.push(column) - 1;
      else offset += cost[column] * lower[column];
    }
    const columns = {
      count: kept.length,
      cost: gather(cost, kept),
      lower: gather(lower, kept),
      upper: gather(upper, kept),
      integer: gather(integer, kept),
    };
    this.formulation = { ...original, offset, columns, rows: this.rows(original.rows) };
  }

  rows(full: Rows): Rows {
    const start = new Int32Array(full.count + 1);
    const index = new Int32Array(full.index.length);
    const value = new Float64Array(full.index.length);
    const lower = full.lower.slice();
    const upper = full.upper.slice();
    let size = 0;
    for (let row = 0; row < full.count; row++) {
      let shift = 0;
      for (let term = full.start[row]; term < full.start[row + 1]; term++) {
        const column = full.index[term];
        if (this.position[column] < 0) {
          shift += full.value[term] * this.fixedValue[column];
        } else {
          index[size] = this.position[column];
          value[size++] = full.value[term];
        }
      }
      lower[row] -= shift;
      upper[row] -= shift;
      start[row + 1] = size;
    }
    return { count: full.count, start, index: index.slice(0, size), value: value.slice(0, size), lower, upper };
  }
}

function gather<List extends Float64Array | Uint8Array>(source: List, indices: readonly number[]): List {
  const target = source.slice(0, indices.length) as List;
  for (let item = 0; item < indices.length; item++) target[item] = source[indices[item]];
  return target;
}

function scatter<List extends Float64Array | Uint8Array>(source: List, indices: readonly number[], target: List): List {
  for (let item = 0; item < indices.length; item++) target[indices[item]] = source[item];
  return target;
}
