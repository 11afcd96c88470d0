// Small mixed-integer programmes with the structures that presolve and general cuts look for, and their solutions.
import { highs } from '../../adapters/highs/index.js';
import type { Backend, Callbacks } from '../../src/backend/index.js';
import { isViolated } from '../../src/model/feasibility.js';
import { type Formulation, objectiveAt, packRows, type SparseRow, withRows } from '../../src/model/formulation.js';
import type { Random } from '../../src/support/random.js';

export const { openLp, solveMilp } = highs() as Required<Backend>;

export interface Programme {
  /** Without the lazy rows. */
  readonly formulation: Formulation;
  readonly lazyRows: readonly SparseRow[];
  readonly allRows: readonly SparseRow[];
}

/** Binary columns come first, then general integers, then flows. All rows hold at one planted point, or nearly. */
export function randomProgramme(random: Random, withFlows: boolean, withLazyRows: boolean): Programme {
  const between = (low: number, high: number) => low + random.below(high - low + 1);
  const [binaries, generals, flows] = withFlows ? [between(3, 5), between(0, 1), 3] : [between(6, 8), between(0, 2), 0];
  const count = binaries + generals + flows;
  const columns = [...Array(count).keys()];
  const isFlow = (column: number) => column >= binaries + generals;
  const lower = Float64Array.from(columns, (column) => (column < binaries ? 0 : [0, 0, 0, -1, 1][random.below(5)]));
  const upper = lower.map((low, column) => low + (column < binaries ? 1 : between(2, isFlow(column) ? 5 : 3)));
  const planted = lower.map((low, column) => between(low, upper[column]));
  const some = (from: number[], size: number) => random.shuffle([...from]).slice(0, size);
  const unit = [1, 1, 0.1, 0.37, 1000][random.below(5)];

  const row = (index: number[], value: number[], slack: number, isEquation = false): SparseRow => {
    const total = index.reduce((sum, column, term) => sum + value[term] * planted[column], 0);
    if (isEquation) return { index, value, lower: total, upper: total };
    if (random.below(2)) return { index, value, lower: -Infinity, upper: total + slack };
    return { index, value: value.map((each) => -each), lower: -total - slack, upper: Infinity };
  };
  const signed = (size: number) => (random.below(4) ? size : -size);
  const kinds = [
    () => {
      const index = some(columns, between(3, count));
      return row(
        index,
        index.map(() => unit * signed(between(1, 12))),
        unit * between(0, 6),
      );
    },
    () => {
      const index = some(columns.slice(0, binaries), between(2, 3));
      const value = index.map((column, term) => (term > 0 && planted[column] ? -1 : 1));
      return row(index, value, 1 - planted[index[0]]);
    },
    () => {
      const index = some(columns, 3);
      return row(
        index,
        index.map(() => signed(between(1, 2))),
        between(0, 1),
        random.below(4) === 0,
      );
    },
  ];
  const switches = columns.filter(isFlow).map((flow) => {
    const gate = random.below(binaries);
    const size = planted[gate] ? planted[flow] - lower[flow] + between(0, 3) || 1 : between(2, 20);
    if (!planted[gate]) planted[flow] = lower[flow];
    return { index: [flow, gate], value: [1, -size], lower: -Infinity, upper: lower[flow] };
  });
  const node = () => {
    const index = columns.filter(isFlow);
    return row(
      index,
      index.map(() => signed(between(1, 2))),
      between(0, 2),
      random.below(3) === 0,
    );
  };
  const others = Array.from({ length: withFlows ? between(1, 4) : between(4, 10) }, () => kinds[random.below(3)]());
  const allRows = random.shuffle([...switches, ...(withFlows ? [node()] : []), ...others]);
  const lazyRows = withLazyRows ? allRows.slice(0, Math.ceil(allRows.length / 3)) : [];
  // The objective pulls against the rows, so that the relaxation is seldom integral.
  const cost = Float64Array.from(columns, () => between(-3, 3));
  for (const { index, value, lower: low } of allRows) {
    const weight = ((low > -Infinity ? 1 : -1) * between(2, 6)) / Math.max(...value.map(Math.abs));
    for (const [term, column] of index.entries()) cost[column] += Math.round(weight * value[term]);
  }
  const integer = Uint8Array.from(columns, (column) => Number(!isFlow(column)));
  const rows = packRows(allRows.slice(lazyRows.length));
  const formulation = {
    sense: 'minimize',
    offset: 0,
    columns: { count, cost, lower, upper, integer },
    rows,
    matrices: [],
  } as const;
  return { formulation, lazyRows, allRows };
}

/** All points of the box whose integers are whole and whose other columns are multiples of `step` from their lower bound. */
function* grid({ columns }: Formulation, step: number): Iterable<Float64Array> {
  const point = columns.lower.slice();
  for (let column = 0; column < columns.count; ) {
    yield point;
    for (column = 0; column < columns.count; column++) {
      point[column] += columns.integer[column] ? 1 : step;
      if (point[column] <= columns.upper[column]) break;
      point[column] = columns.lower[column];
    }
  }
}

/** The solutions whose flows are whole. */
export function gridSolutions({ formulation, allRows }: Programme): Float64Array[] {
  const solutions: Float64Array[] = [];
  for (const point of grid(formulation, 1))
    if (!allRows.some((row) => isViolated(row, point))) solutions.push(point.slice());
  return solutions;
}

/** For each choice of the integers, its best solution, if it has one. */
export async function enumerate(programme: Programme): Promise<Float64Array[]> {
  const { formulation, lazyRows } = programme;
  const integers = [...formulation.columns.integer.keys()].filter((column) => formulation.columns.integer[column]);
  if (integers.length === formulation.columns.count) return gridSolutions(programme);
  const lp = await openLp(withRows(formulation, lazyRows));
  const solutions: Float64Array[] = [];
  for (const point of grid(formulation, Infinity)) {
    const values = integers.map((column) => point[column]);
    lp.setBounds(integers, values, values);
    const answer = lp.solve({ seconds: Infinity });
    if (answer.status === 'optimal') solutions.push(answer.values);
  }
  lp.dispose();
  return solutions;
}

export function leastValue(formulation: Formulation, points: readonly Float64Array[]): number {
  return points.reduce((least, point) => Math.min(least, objectiveAt(formulation, point)), Infinity);
}

export function callbacksFor(lazyRows: readonly SparseRow[], fractional = false): Callbacks {
  const violated = (point: Float64Array) => lazyRows.filter((row) => isViolated(row, point));
  return {
    kinds: new Set(fractional ? ['lazy', 'cuts'] : ['lazy']),
    lazy: violated,
    separateLazy: fractional ? violated : undefined,
    separate: (point) => violated(point).map((row) => ({ ...row, local: false })),
    propagate: () => [],
    branch: () => undefined,
    suggest: () => undefined,
  };
}
