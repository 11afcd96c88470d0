import { measureViolations } from '../model/feasibility.js';
import { objectiveAt, senseSign } from '../model/formulation.js';
import { beyondLinear, isBinary, productsAt, type Statement } from '../model/statement.js';
import type { Run } from '../support/run.js';
import type { Attempt, Task } from './attempt.js';
import { solveInAttempts } from './attempts.js';
import type { CallbackHooks } from './plugin-callbacks.js';
import { solveConvexQp } from './reformulation/convex-qp.js';
import { Refinement } from './reformulation/refinement.js';
import { Reformulation } from './reformulation/reformulation.js';

const ROUNDING = 1e-12;

/** Solves a statement whose columns are all binary and free of rows. It comes from a layer above, which has Max-Cut. */
export type QuboSolver = (
  statement: Statement,
  run: Run,
) => Promise<Pick<Attempt, 'status' | 'point' | 'bound' | 'nodes'>>;

/** What all solves of one model and of its variants share. */
export interface Context extends Omit<Task, 'formulation' | keyof CallbackHooks> {
  readonly solveQubo?: QuboSolver;
}

/** The answer is over the statement's own columns and rows. `start` is a solution. */
export async function solveStatement(
  statement: Statement,
  context: Context,
  run: Run,
  start?: Float64Array,
): Promise<Attempt> {
  const { formulation, products } = statement;
  if (!beyondLinear(statement)) return solveInAttempts({ ...context, formulation }, run, start);
  const sign = senseSign(formulation);
  const valueAt = (point: Float64Array): number => objectiveAt(formulation, point) + productsAt(products, point) + 0;
  const inOwnTerms = (answer: Pick<Attempt, 'status' | 'point' | 'bound' | 'nodes' | 'duals'>): Attempt => {
    const found = answer.point?.slice(0, formulation.columns.count);
    const point =
      start && answer.status !== 'unbounded' && !(found && sign * valueAt(found) <= sign * valueAt(start))
        ? start
        : found;
    if (!point) return { ...answer, objective: null, maxViolation: null };
    const objective = valueAt(point);
    // The two values add up the same terms in different ways.
    const isMet = answer.bound !== null && sign * (objective - answer.bound) <= ROUNDING * Math.abs(objective);
    const bound = isMet ? objective : answer.bound;
    const { largest } = measureViolations(formulation, point, 0);
    return {
      ...answer,
      point,
      objective,
      bound,
      maxViolation: largest,
      duals: answer.duals?.slice(0, formulation.rows.count),
    };
  };

  const isPlain = statement.indicators.length + statement.sets.length === 0 && context.plugins.isEmpty;
  if (isPlain && context.solveQubo && context.method === 'auto' && isQubo(statement)) {
    return inOwnTerms(await context.solveQubo(statement, run));
  }
  const reformulation = new Reformulation(statement, context.plugins.model.nameOf);
  const isQp = isPlain && !formulation.columns.integer.includes(1) && ['auto', 'engine'].includes(context.method);
  const direct = isQp ? await solveConvexQp(statement, context, run) : undefined;
  if (direct?.status === 'optimal') return inOwnTerms(direct);
  const known = direct?.point ?? start;
  return inOwnTerms(await new Refinement(reformulation, context, run).solve(known && reformulation.lift(known)));
}

function isQubo({ formulation }: Statement): boolean {
  const { lower, upper } = formulation.columns;
  return (
    formulation.rows.count === 0 && lower.every((low, column) => isBinary(formulation, column) && low < upper[column])
  );
}
