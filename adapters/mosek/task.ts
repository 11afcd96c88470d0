// MOSEK's JSON task format. Scalar columns become `var`, in their order, and matrices become `barvar`. No names are sent.
import type { Formulation, MilpRequest, SdpRequest } from '../../src/backend/index.js';
import { type MatrixEntries, matrixEntries } from '../support/matrix-entries.js';

/** What MOSEK writes for a side that the bound key marks as absent. */
const NO_BOUND = 1e30;
const LARGEST_INTEGER = 2 ** 31 - 1;

/** The lower triangle of a symmetric matrix. */
type StoredMatrix = [order: number, rows: number[], columns: number[], values: number[]];

/** The inner product of a matrix variable with a weighted sum of stored matrices. */
type MatrixTerm = [matrix: number, weights: number[], stored: number[]];

/** The columns that are MOSEK's scalar variables. */
export function scalarColumns({ matrix }: MatrixEntries): number[] {
  const columns: number[] = [];
  for (let column = 0; column < matrix.length; column++) if (matrix[column] < 0) columns.push(column);
  return columns;
}

export function writeTask(formulation: Formulation, request: MilpRequest & SdpRequest): string {
  const { start } = request;
  const integer = formulation.columns.integer.includes(1);
  return JSON.stringify({
    $schema: 'http://mosek.com/json/schema#',
    'Task/data': dataOf(formulation),
    'Task/solutions':
      start && integer ? { integer: { prosta: 'unknown', solsta: 'unknown', xx: [...start] } } : undefined,
    'Task/parameters': parametersOf(request),
  });
}

function dataOf(formulation: Formulation): object {
  const { columns, rows, matrices, sense, offset } = formulation;
  const splitter = new TermSplitter(formulation);
  const { scalars } = splitter;
  const costed = [...columns.cost.keys()].filter((column) => columns.cost[column] !== 0);
  const { barred: barc, ...c } = splitter.split(
    costed,
    costed.map((column) => columns.cost[column]),
  );
  const A = { subi: [] as number[], subj: [] as number[], val: [] as number[] };
  const bara: [row: number, ...MatrixTerm][] = [];
  for (let row = 0; row < rows.count; row++) {
    const [from, to] = [rows.start[row], rows.start[row + 1]];
    const { subj, val, barred } = splitter.split(rows.index.subarray(from, to), rows.value.subarray(from, to));
    for (const [term, variable] of subj.entries()) {
      A.subi.push(row);
      A.subj.push(variable);
      A.val.push(val[term]);
    }
    for (const term of barred) bara.push([row, ...term]);
  }
  const semidefinite = matrices.length > 0;
  return {
    var: {
      ...boundsOf(scalars, columns),
      type: scalars.map((column) => (columns.integer[column] ? 'int' : 'cont')),
    },
    con: boundsOf([...rows.lower.keys()], rows),
    ...(semidefinite && { barvar: { dim: matrices.map(({ order }) => order) } }),
    objective: { sense: sense === 'minimize' ? 'min' : 'max', c, cfix: offset, ...(semidefinite && { barc }) },
    A,
    ...(semidefinite && { bara, MatrixStore: splitter.store }),
  };
}

/** Splits linear forms over columns into scalar terms and matrix terms, and collects the matrices of the latter. */
class TermSplitter {
  readonly store: StoredMatrix[] = [];
  readonly scalars: readonly number[];
  private readonly entries: MatrixEntries;
  private readonly variableOf: ReadonlyMap<number, number>;

  constructor(private readonly formulation: Formulation) {
    this.entries = matrixEntries(formulation);
    this.scalars = scalarColumns(this.entries);
    this.variableOf = new Map(this.scalars.map((column, variable) => [column, variable]));
  }

  split(index: ArrayLike<number>, value: ArrayLike<number>): { subj: number[]; val: number[]; barred: MatrixTerm[] } {
    const subj: number[] = [];
    const val: number[] = [];
    const parts = new Map<number, StoredMatrix>();
    for (let term = 0; term < index.length; term++) {
      const column = index[term];
      const variable = this.variableOf.get(column);
      if (variable !== undefined) {
        subj.push(variable);
        val.push(value[term]);
        continue;
      }
      const [matrix, i, j] = [this.entries.matrix[column], this.entries.i[column], this.entries.j[column]];
      const part = parts.get(matrix) ?? [this.formulation.matrices[matrix].order, [], [], []];
      parts.set(matrix, part);
      part[1].push(i);
      part[2].push(j);
      // A stored entry also stands for its mirror image.
      part[3].push(i === j ? value[term] : value[term] / 2);
    }
    return { subj, val, barred: Array.from(parts, ([matrix, part]) => [matrix, [1], [this.store.push(part) - 1]]) };
  }
}

function boundsOf(
  positions: readonly number[],
  { lower, upper }: { lower: Float64Array; upper: Float64Array },
): object {
  return {
    bk: positions.map((position) => boundKey(lower[position], upper[position])),
    bl: positions.map((position) => Math.max(lower[position], -NO_BOUND)),
    bu: positions.map((position) => Math.min(upper[position], NO_BOUND)),
  };
}

function boundKey(lower: number, upper: number): string {
  if (lower === -Infinity) return upper === Infinity ? 'fr' : 'up';
  if (upper === Infinity) return 'lo';
  return lower === upper ? 'fx' : 'ra';
}

function parametersOf({ run, tolerance, iterationLimit }: SdpRequest): object {
  const { secondsLeft, nodeLimit, gap, seed, threads } = run;
  return {
    iparam: {
      NUM_THREADS: threads,
      MIO_SEED: seed,
      // Every node takes a relaxation, so this keeps within the node limit.
      MIO_MAX_NUM_RELAXS: nodeLimit <= LARGEST_INTEGER ? nodeLimit : undefined,
      INTPNT_MAX_ITERATIONS: iterationLimit && Math.min(iterationLimit, LARGEST_INTEGER),
    },
    dparam: {
      OPTIMIZER_MAX_TIME: secondsLeft < Infinity ? secondsLeft : undefined,
      MIO_TOL_REL_GAP: gap,
      // The default of 1e-5 would pass values that the core calls fractional.
      MIO_TOL_ABS_RELAX_INT: 1e-7,
      // After a stall, MOSEK would call a point optimal that misses the tolerances by a factor of 1,000.
      INTPNT_CO_TOL_NEAR_REL: 1,
      INTPNT_CO_TOL_PFEAS: tolerance && Math.min(tolerance, 1),
      INTPNT_CO_TOL_DFEAS: tolerance && Math.min(tolerance, 1),
      INTPNT_CO_TOL_REL_GAP: tolerance && Math.min(tolerance, 1),
    },
  };
}
