import type { Variable } from '../model/expression.js';
import { entryColumn, type Formulation } from '../model/formulation.js';
import type { MatrixVariable } from '../model/matrix-variable.js';
import type { Model, Row } from '../model/model.js';
import type { Result } from '../model/result.js';
import { InputError } from '../support/errors.js';
import { viewOf } from './points.js';
import type { Verdict } from './verdict.js';

/** The model as it stood when the solve began. */
export interface Snapshot {
  readonly model: Model;
  readonly formulation: Formulation;
  readonly variables: readonly Variable[];
  readonly rows: readonly Row[];
}

type Access = Pick<Result, 'solution' | 'value' | 'matrix' | 'dual' | 'reducedCost' | 'dualMatrix'>;

/** The part of a result that speaks in the user's variables and rows. */
export function resultAccess({ model, formulation, variables, rows }: Snapshot, verdict: Verdict): Access {
  const { point, status } = verdict;
  const primal = (): Float64Array => {
    if (!point) throw new InputError(`the result holds no solution; its status is ${status}`);
    return point;
  };
  const duals = (): Float64Array => {
    if (formulation.columns.integer.includes(1)) throw new InputError('a model with integer variables has no duals');
    if (!verdict.duals) throw new InputError(`the result holds no duals; its status is ${status}`);
    return verdict.duals;
  };
  let positions: Map<Row, number> | undefined;
  let costs: Float64Array | undefined;
  const reducedCosts = (): Float64Array => {
    costs ??= reducedCostsOf(formulation, duals());
    return costs;
  };
  const unpack = (matrix: MatrixVariable, values: Float64Array, offDiagonalShare: number): number[][] => {
    viewOf(model, values).value(matrix.at(0, 0));
    const indices = Array.from({ length: matrix.order }, (_, index) => index);
    return indices.map((i) => indices.map((j) => values[entryColumn(matrix, i, j)] * (i === j ? 1 : offDiagonalShare)));
  };
  return {
    solution: point ? new Map(variables.map((variable) => [variable, point[variable.column]])) : null,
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

function reducedCostsOf({ columns, rows }: Formulation, duals: Float64Array): Float64Array {
  const costs = columns.cost.slice();
  for (let row = 0; row < rows.count; row++) {
    for (let term = rows.start[row]; term < rows.start[row + 1]; term++) {
      costs[rows.index[term]] -= duals[row] * rows.value[term];
    }
  }
  return costs;
}
