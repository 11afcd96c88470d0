import type { Variable } from '../model/expression.js';
import { entryColumn, type Formulation } from '../model/formulation.js';
import type { MatrixVariable } from '../model/matrix-variable.js';
import type { Model } from '../model/model.js';
import type { RankedSolution, Result } from '../model/result.js';
import type { Row } from '../model/row.js';
import { gradientAt, type Statement } from '../model/statement.js';
import { InputError } from '../support/errors.js';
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

/** `others` are the next best solutions. */
export function resultOf(
  snapshot: Snapshot,
  verdict: Verdict,
  others: readonly Pick<Verdict, 'point' | 'objective'>[],
  rest: Rest,
): Result {
  const { model, variables } = snapshot;
  const { status, objective, bound, maxViolation, residuals } = verdict;
  const solutions = [verdict, ...others].flatMap(({ point, objective: value }): RankedSolution[] => {
    if (!point || value === null) return [];
    const solution = new Map(variables.map((variable) => [variable, point[variable.column]]));
    return [{ objective: value, solution, value: viewOf(model, point).value }];
  });
  const data = { status, objective, bound, ...rest, maxViolation, residuals };
  const access = resultAccess(snapshot, verdict);
  const result = { ...data, solution: solutions[0]?.solution ?? null, solutions, ...access };
  const matrices = [...model.matrices];
  const toJSON = (): Record<string, unknown> => ({
    ...data,
    solution: valuesOf(matrices, result),
    solutions:
      others.length > 0
        ? solutions.map((each) => ({ objective: each.objective, ...valuesOf([], { ...access, ...each }) }))
        : undefined,
  });
  return { ...result, toJSON };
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

/** The functions of a result, which speak in the user's variables and rows. */
function resultAccess({ model, statement, rows }: Snapshot, verdict: Verdict): Access {
  const { formulation } = statement;
  const { point, status } = verdict;
  const primal = (): Float64Array => {
    if (!point) throw new InputError(`the result holds no solution; its status is ${status}`);
    return point;
  };
  const duals = (): Float64Array => {
    if (formulation.columns.integer.includes(1)) throw new InputError('a model with integer variables has no duals');
    if (!verdict.duals)
      throw new InputError(
        `the result holds no duals; ${status === 'optimal' ? 'the back end gave none' : `its status is ${status}`}`,
      );
    return verdict.duals;
  };
  let positions: Map<Row, number> | undefined;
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
      positions ??= new Map(rows.map((each, position) => [each, position]));
      const position = positions.get(row);
      if (position === undefined) throw new InputError(`"${row?.name}" was not a row of the solved model`);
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
