import type { Variable } from '../model/expression.js';
import { entryColumn, type Formulation } from '../model/formulation.js';
import type { MatrixVariable } from '../model/matrix-variable.js';
import type { Model } from '../model/model.js';
import type { FarkasRay, RankedSolution, Result, UnboundedRay } from '../model/result.js';
import { Handle, type Row } from '../model/row.js';
import { gradientAt, type Statement } from '../model/statement.js';
import { InputError } from '../support/errors.js';
import { RAY_ERROR, RowCombination } from './evidence/dual-bound.js';
import type { Rays } from './evidence/lp-rays.js';
import { viewOf } from './points.js';
import type { Verdict } from './verdict.js';

/** The model as it stood when the solve began. */
export interface Snapshot {
  readonly model: Model;
  readonly statement: Statement;
  readonly variables: readonly Variable[];
  readonly rows: readonly Row[];
}

type Access = Pick<Result, 'value' | 'matrix' | 'dual' | 'reducedCost' | 'dualMatrix'>;

type Rest = Pick<
  Result,
  'backend' | 'backendCalls' | 'methods' | 'nodes' | 'seconds' | 'plugins' | 'warnings' | 'conflict'
>;

/** `others` are the next best solutions. Their maps take longer to fill than a re-solve does, so they wait for a reader. */
export function resultOf(
  snapshot: Snapshot,
  verdict: Verdict & Rays,
  others: readonly Pick<Verdict, 'point' | 'objective'>[],
  rest: Rest,
): Result {
  const { model, variables } = snapshot;
  const { status, objective, bound, maxViolation, residuals } = verdict;
  let ranked: RankedSolution[] | undefined;
  const solutions = (): RankedSolution[] => {
    ranked ??= [verdict, ...others].flatMap(({ point, objective: value }): RankedSolution[] => {
      if (!point || value === null) return [];
      const solution = new Map(variables.map((variable) => [variable, point[variable.column]]));
      return [{ objective: value, solution, value: viewOf(model, point).value }];
    });
    return ranked;
  };
  const data = { status, objective, bound, ...rest, maxViolation, residuals };
  const access = resultAccess(snapshot, verdict);
  const farkasRay = verdict.multipliers ? farkasRayOf(snapshot, verdict.multipliers) : null;
  const unboundedRay = verdict.direction ? unboundedRayOf(model, verdict.direction) : null;
  const matrices = [...model.matrices];
  const toJSON = (): Record<string, unknown> => ({
    ...data,
    solution: valuesOf(matrices, result),
    solutions:
      others.length > 0
        ? solutions().map((each) => ({ objective: each.objective, ...valuesOf([], { ...access, ...each }) }))
        : undefined,
    farkasRay: farkasRay
      ? { violation: farkasRay.violation, rows: nonZeros(snapshot.rows, farkasRay.dual) }
      : undefined,
    unboundedRay: unboundedRay ? { values: nonZeros(variables, unboundedRay.value) } : undefined,
  });
  const result: Result = {
    ...data,
    get solution() {
      return solutions()[0]?.solution ?? null;
    },
    get solutions() {
      return solutions();
    },
    farkasRay,
    unboundedRay,
    ...access,
    toJSON,
  };
  return result;
}

/** A solution by the names of its variables. */
export function valuesOf(
  matrices: readonly MatrixVariable[],
  { solution, matrix }: Pick<Result, 'solution' | 'matrix'>,
): { values: Record<string, number>; matrices?: Record<string, number[][]> } | null {
  if (!solution) return null;
  const values = Object.fromEntries([...solution].map(([{ name }, value]) => [name, value]));
  if (matrices.length === 0) return { values };
  return { values, matrices: Object.fromEntries(matrices.map((each) => [each.name, matrix(each)])) };
}

function nonZeros<Item extends { readonly name: string }>(
  items: readonly Item[],
  rateOf: (item: Item) => number,
): Record<string, number> {
  return Object.fromEntries(items.map((item) => [item.name, rateOf(item)]).filter(([, value]) => value !== 0));
}

function farkasRayOf({ model, statement: { formulation }, rows }: Snapshot, multipliers: Float64Array): FarkasRay {
  const { lower, upper } = formulation.columns;
  const { side, reduced, sizes } = new RowCombination(formulation, multipliers);
  let violation = side.value;
  for (let column = 0; column < reduced.length; column++) {
    if (Math.abs(reduced[column]) <= RAY_ERROR * sizes[column]) reduced[column] = 0;
    else violation += reduced[column] * (reduced[column] > 0 ? lower : upper)[column];
  }
  return {
    violation,
    dual: (row) => multipliers[positionOf(row, rows)] + 0,
    reducedCost: viewOf(model, reduced).value,
  };
}

function unboundedRayOf(model: Model, direction: Float64Array): UnboundedRay {
  const { value } = viewOf(model, direction);
  return { value: (expression) => value(expression?.minus?.(expression.expand().constant) ?? expression) };
}

function positionOf(row: Row, rows: readonly Row[]): number {
  const position = row instanceof Handle ? row.positionIn(rows as Handle[]) : -1;
  if (position < 0) throw new InputError(`"${row?.name}" was not a row of the solved model`);
  return position;
}

/** The functions of a result, which speak in the user's variables and rows. */
function resultAccess({ model, statement, rows }: Snapshot, verdict: Verdict): Access {
  const { formulation } = statement;
  const { point, status } = verdict;
  const hasIntegers = formulation.columns.integer.includes(1);
  const primal = (): Float64Array => {
    if (!point) throw new InputError(`the result holds no solution; its status is ${status}`);
    return point;
  };
  const duals = (): Float64Array => {
    if (hasIntegers) throw new InputError('a model with integer variables has no duals');
    if (!verdict.duals)
      throw new InputError(
        `the result holds no duals; ${status === 'optimal' ? 'the back end gave none' : `its status is ${status}`}`,
      );
    return verdict.duals;
  };
  let costs: Float64Array | undefined;
  const reducedCosts = (): Float64Array => {
    costs ??= reducedCostsOf(
      formulation,
      duals(),
      statement.products.length > 0 ? gradientAt(statement, primal()) : formulation.columns.cost,
    );
    return costs;
  };
  const unpack = (matrix: MatrixVariable, values: Float64Array, offDiagonalShare: number): number[][] => {
    viewOf(model, values).value(matrix.at(0, 0));
    const indices = Array.from({ length: matrix.order }, (_, index) => index);
    return indices.map((i) => indices.map((j) => values[entryColumn(matrix, i, j)] * (i === j ? 1 : offDiagonalShare)));
  };
  return {
    value: (expression) => viewOf(model, primal()).value(expression),
    matrix: (matrix) => unpack(matrix, primal(), 1),
    dual: (row) => {
      const position = positionOf(row, rows);
      return duals()[position] + 0;
    },
    reducedCost: (variable) => viewOf(model, reducedCosts()).value(variable) + 0,
    dualMatrix: (matrix) => unpack(matrix, reducedCosts(), 0.5),
  };
}

function reducedCostsOf({ rows }: Formulation, duals: Float64Array, gradient: Float64Array): Float64Array {
  const costs = gradient.slice();
  for (let row = 0; row < rows.count; row++) {
    for (let term = rows.start[row]; term < rows.start[row + 1]; term++) {
      costs[rows.index[term]] -= duals[row] * rows.value[term];
    }
  }
  return costs;
}
