// Between the user's variables and points by column.

import { type Assignment, type Expression, expandQuadratic, Variable } from '../model/expression.js';
import { TOLERANCE } from '../model/feasibility.js';
import type { Columns } from '../model/formulation.js';
import type { Model } from '../model/model.js';
import type { PointView } from '../model/plugin.js';
import { InputError } from '../support/errors.js';

export function pointOf(model: Model, { count, lower, upper }: Columns, assignment: Assignment): Float64Array {
  const point = new Float64Array(count);
  for (let column = 0; column < count; column++) point[column] = Math.min(Math.max(0, lower[column]), upper[column]);
  for (const [variable, value] of assignment) {
    const column = model.columnOf(variable);
    if (!Number.isFinite(value)) throw new InputError(`the value of "${variable.name}" must be finite, not ${value}`);
    point[column] = value;
  }
  return point;
}

export function viewOf(model: Model, point: Float64Array): PointView {
  const entry = (variable: Variable): number => {
    const column = model.columnOf(variable);
    if (column >= point.length) throw new InputError(`"${variable.name}" was made after the solve began`);
    return point[column];
  };
  const value = (expression: Expression): number => {
    if (expression instanceof Variable || !expression?.expand) return entry(expression as Variable);
    const { variables, coefficients, constant, products } = expandQuadratic(expression);
    const linear = variables.reduce((total, variable, term) => total + coefficients[term] * entry(variable), constant);
    return (
      products.reduce((total, [factor, first, second]) => total + factor * entry(first) * entry(second), linear) + 0
    );
  };
  return { value, tolerance: TOLERANCE };
}
