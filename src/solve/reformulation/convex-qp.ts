// A convex QP on an engine that solves those itself. A convex objective lies above its tangent plane at the answer, so
// the bound that the duals prove for that plane holds for the QP.
import { plainKernels } from '../../linalg/index.js';
import { dot } from '../../linalg/vector.js';
import { measureViolations, STRICT, TOLERANCE } from '../../model/feasibility.js';
import { objectiveAt, senseSign, withColumns } from '../../model/formulation.js';
import { gradientAt, productsAt, type Statement } from '../../model/statement.js';
import type { Run } from '../../support/run.js';
import { complete } from '../../support/sliced.js';
import type { Attempt, Task } from '../attempt.js';
import { dualBound } from '../evidence/dual-bound.js';
import { impliedRanges } from '../implied-ranges.js';
import { frameFor } from '../scaling/frame.js';
import { Scaling } from '../scaling/scaling.js';
import { sizeRange } from '../scaling/thresholds.js';

/** Engines add a small square to every variable, and have absolute tolerances. Products of this size outweigh both. */
const CURVATURE = 2 ** 10;

/** The engine's answer, `optimal` only if it passes the checks; `undefined` without a solution to show. */
export async function solveConvexQp(
  statement: Statement,
  { backend }: Pick<Task, 'backend'>,
  run: Run,
): Promise<Attempt | undefined> {
  const { formulation, products } = statement;
  const { columns, rows } = formulation;
  const crossed = [columns, rows].some(({ lower, upper }) => lower.some((low, at) => low > upper[at]));
  if (crossed || run.stopReason()) return undefined;
  const largest = sizeRange(products.map(({ coefficient }) => coefficient)).largest;
  const factor = largest < CURVATURE ? CURVATURE / 2 ** Math.floor(Math.log2(largest)) : 1;
  const answer = await backend.solveQp?.(
    { ...withColumns(formulation, { cost: columns.cost.map((cost) => cost * factor) }), offset: 0 },
    products.map((product) => ({ ...product, coefficient: product.coefficient * factor })),
    { run },
  );
  const point = answer?.values;
  const duals = answer?.duals?.map((dual) => dual / factor);
  if (point?.length !== columns.count) return undefined;
  const scaling = new Scaling(formulation, frameFor(formulation));
  const checks = [
    measureViolations(formulation, point, STRICT),
    measureViolations(scaling.formulation, scaling.toEngine(point), STRICT),
  ];
  if (checks.some(({ broken }) => broken)) return undefined;

  const quadratic = productsAt(products, point);
  const objective = objectiveAt(formulation, point) + quadratic;
  const found: Attempt = {
    status: 'inaccurate',
    point,
    objective,
    bound: null,
    maxViolation: checks[0].largest,
    nodes: 0,
  };
  if (duals?.length !== rows.count) return found;
  const cost = gradientAt(statement, point);
  const plane = { ...withColumns(formulation, { cost }), offset: objective - dot(cost, point) };
  const bound = complete(dualBound(plane, impliedRanges(formulation), point, duals, plainKernels));
  const terms = columns.cost.reduce(
    (total, each, column) => total + Math.abs(each * point[column]),
    Math.abs(quadratic),
  );
  const isSolved = senseSign(formulation) * (objective - bound) <= 10 * TOLERANCE * terms;
  return isSolved ? { ...found, status: 'optimal', bound, duals } : found;
}
