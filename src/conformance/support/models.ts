// Models that several areas use, each small enough to solve by hand.
import { dot, type Variable } from '../../model/expression.js';
import { Model } from '../../model/model.js';
import type { Row } from '../../model/row.js';

export const FREE = { lower: -Infinity } as const;

/** Maximise 3x + 5y with x <= 4, 2y <= 12 and 3x + 2y <= 18: 36 at (2, 6), with duals (0, 1.5, 1). */
export function production(): { model: Model; x: Variable; y: Variable; rows: Row[] } {
  const model = new Model();
  const [x, y] = [model.continuous('x'), model.continuous('y')];
  const rows = [x.atMost(4), y.times(2).atMost(12), dot([3, 2], [x, y]).atMost(18)].map((row) => model.add(row));
  model.maximize(dot([3, 5], [x, y]));
  return { model, x, y, rows };
}

/** The relaxation reaches 22; the optimum is 21, at (0, 1, 1, 1). */
export function knapsack(): { model: Model; items: Variable[] } {
  const model = new Model();
  const items = Array.from({ length: 4 }, () => model.binary());
  model.add(dot([5, 7, 4, 3], items).atMost(14));
  model.maximize(dot([8, 11, 6, 4], items));
  return { model, items };
}

/** The Lovász number of a graph. */
export function theta(order: number, edges: Iterable<readonly [number, number]>): Model {
  const model = new Model();
  const matrix = model.psdMatrix('X', order);
  model.add(matrix.trace().equals(1));
  for (const [u, v] of edges) model.add(matrix.at(u, v).equals(0));
  model.maximize(matrix.dot(new Array(order).fill(new Array(order).fill(1))));
  return model;
}

export function cycle(order: number): [number, number][] {
  return Array.from({ length: order }, (_, vertex) => [vertex, (vertex + 1) % order]);
}
