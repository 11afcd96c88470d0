// The points that a caller gives: starts, which may be partial, and the known solution.
import type { Assignment } from '../model/expression.js';
import { isIntegral, isViolated, measureViolations, roundIntegers, STRICT, TOLERANCE } from '../model/feasibility.js';
import { type Formulation, withColumns } from '../model/formulation.js';
import type { Statement } from '../model/statement.js';
import { Run } from '../support/run.js';
import type { Task } from './attempt.js';
import { PluginCallbacks } from './plugin-callbacks.js';
import { pointOf } from './points.js';
import { frameFor } from './scaling/frame.js';
import { Scaling } from './scaling/scaling.js';
import { type Context, solveStatement } from './solve-statement.js';
import { RefusedAnswer } from './verdict.js';

/** Completing a start is a heuristic, and must leave the solve itself enough: these nodes, and this share of the time. */
const COMPLETION = { nodes: 500, timeShare: 0.5 } as const;

/** A solution, or why there is none. */
export async function startFrom(
  assignment: Assignment,
  statement: Statement,
  context: Context,
  run: Run,
): Promise<Float64Array | string> {
  const { formulation } = statement;
  const { columns, matrices } = formulation;
  const pairs = [...assignment];
  const filled = pointOf(context.plugins.model, columns, pairs);
  if (matrices.length > 0) return 'semidefinite models take none';
  const fault = statedFault(statement, filled, context) ?? (await engineFault(formulation, filled, context));
  const rounded = roundIntegers(columns, filled);
  const given = new Set(pairs.map(([{ column }]) => column));
  // A graph problem's start is whole, and leaves out only zeros.
  const isWhole = given.size === columns.count || given.size === 0 || context.precision;
  if (isWhole || !isIntegral(columns, filled) || (!fault && !columns.integer.includes(1))) return fault ?? rounded;

  const lower = columns.lower.map((low, column) =>
    given.has(column) ? Math.max(low - TOLERANCE * (1 - columns.integer[column]), rounded[column]) : low,
  );
  const upper = columns.upper.map((high, column) =>
    given.has(column) ? Math.min(high + TOLERANCE * (1 - columns.integer[column]), rounded[column]) : high,
  );
  const rest = { ...statement, formulation: withColumns(formulation, { lower, upper }) };
  const nodeLimit = fault ? COMPLETION.nodes : Math.min(COMPLETION.nodes, run.nodeLimit);
  if (nodeLimit === 0) return rounded;
  const limits = new Run(run.nested({ nodeLimit, timeLimit: COMPLETION.timeShare * run.secondsLeft }));
  const lazyOnly = { ...context, plugins: context.plugins.reducedTo('lazy') };
  const completed = await solveStatement(rest, lazyOnly, limits, fault ? undefined : rounded).catch((error) => {
    // If the back end is at fault, the solve itself will show it, and in the model's own terms.
    if (!(error instanceof RefusedAnswer)) throw error;
  });
  return completed?.point ?? fault ?? rounded;
}

/** The solution of an earlier version of the model, with its later variables as near 0 as they can be, if it is one still. */
export async function stillFeasible(
  earlier: Float64Array,
  statement: Statement,
  context: Context,
): Promise<Float64Array | undefined> {
  const { formulation } = statement;
  const point = pointOf(context.plugins.model, formulation.columns, []);
  point.set(earlier.subarray(0, point.length));
  return (statedFault(statement, point, context) ?? (await engineFault(formulation, point, context)))
    ? undefined
    : point;
}

/** What is wrong with a point, lazy constraints aside. */
export function statedFault(
  statement: Statement,
  point: Float64Array,
  { describe }: Pick<Task, 'describe'>,
): string | undefined {
  const { formulation, indicators, sets } = statement;
  if (!isIntegral(formulation.columns, point)) return 'it is fractional';
  const { broken } = measureViolations(formulation, point, STRICT);
  if (broken) return `it violates ${describe(broken.kind, broken.index)} by ${broken.amount}`;
  const missed =
    indicators.find(({ column, value, row }) => Math.round(point[column]) === value && isViolated(row, point)) ??
    sets.find(({ type, columns }) => {
      const isUsed = (column: number): boolean => Math.abs(point[column]) > TOLERANCE;
      return columns.findLastIndex(isUsed) - columns.findIndex(isUsed) >= type;
    });
  return missed && `it violates "${missed.name}"`;
}

/** What is wrong with it in the terms that an engine gets, lazy constraints included. */
async function engineFault(
  formulation: Formulation,
  point: Float64Array,
  { plugins, describe }: Context,
): Promise<string | undefined> {
  const scaling = new Scaling(formulation, frameFor(formulation));
  const scaled = scaling.toEngine(point);
  const { broken } = measureViolations(scaling.formulation, scaled, STRICT);
  if (broken) return `it violates ${describe(broken.kind, broken.index)}`;
  return (await new PluginCallbacks(plugins, scaling).accept(scaled)) ? undefined : 'it violates a lazy constraint';
}
