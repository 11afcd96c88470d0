import type { EngineResult } from '../backend/backend.js';
import type { Callbacks } from '../backend/callbacks.js';
import { ENGINE, isIntegral, measureViolations, roundIntegers, TOLERANCE } from '../model/feasibility.js';
import { type Formulation, objectiveAt, senseSign } from '../model/formulation.js';
import type { Status } from '../model/outcome.js';
import { BackendError } from '../support/errors.js';
import { finiteOrNull } from '../support/run.js';
import type { Objective } from './objective.js';
import { semidefiniteFault } from './semidefinite-check.js';

/** An engine's answer after the independent check. */
export interface Verdict {
  readonly status: Status;
  readonly point?: Float64Array;
  readonly objective: number | null;
  readonly bound: number | null;
  readonly maxViolation: number | null;
  readonly duals?: Float64Array;
}

export interface Examination {
  readonly backend: string;
  readonly formulation: Formulation;
  readonly objective: Objective;
  readonly callbacks: Callbacks;
  readonly describe: (kind: 'row' | 'column', index: number) => string;
  readonly start?: Float64Array;
  readonly gap: number;
  /** The accuracy asked of an SDP engine. */
  readonly tolerance?: number;
}

/** Checks an answer against the original rows and the lazy constraints; one that contradicts them is an error. */
export function examine(result: EngineResult, examination: Examination): Verdict {
  const { backend, formulation, objective, start, gap } = examination;
  const status = result.status === 'infeasible-or-unbounded' ? 'inaccurate' : result.status;
  const refuse = (fault: string): BackendError => new BackendError(`back end "${backend}" ${fault}`);
  if (status === 'infeasible' && start) throw refuse('calls the model infeasible, but the start is feasible');
  if (status === 'infeasible' || status === 'unbounded')
    return { status, objective: null, bound: null, maxViolation: null };
  if (status === 'optimal' && !result.values) throw refuse('reports an optimum but no solution');

  const semidefinite = formulation.matrices.length > 0;
  const fault = result.values && faultOf(result.values, status, examination);
  // An SDP engine that was stopped returns its last iterate, which need not be feasible.
  if (fault && !(semidefinite && status !== 'optimal')) throw refuse(`returned a solution that ${fault}`);
  const found = result.values && !fault ? roundIntegers(formulation.columns, result.values) : undefined;

  const sign = senseSign(formulation);
  // Values leave out the constant, next to which their differences would be lost.
  const linear = { ...formulation, offset: 0 };
  const cost = (point?: Float64Array): number => (point ? sign * objectiveAt(linear, point) : Infinity);
  const stated = (value: number): number => sign * value + formulation.offset;
  const point = cost(found) <= cost(start) ? found : start;
  const value = cost(point);
  const claimed = sign * ((result.bound ?? Number.NaN) - formulation.offset);
  const proven = Number.isFinite(claimed) ? claimed : status === 'optimal' ? cost(found) : -Infinity;
  // The engine's absolute tolerances applied to the scaled costs.
  const unit = 1 / objective.factor;
  const noise = accuracyOf(examination) * (unit + Math.abs(value)) + 1e-14 * Math.abs(formulation.offset);
  if (proven > value + noise && status !== 'inaccurate') {
    throw refuse(`claims the bound ${stated(proven)}, but a solution has the value ${stated(value)}`);
  }
  const unseen = point ? objective.blindSpot(point) : 0;
  const distance = sign * (stated(value) - stated(proven));
  const open = unseen > 0 || distance > (gap > 0 ? TOLERANCE * unit : noise);
  const unproven = gap > 0 && unseen <= gap * Math.abs(stated(value)) ? 'gap-limit' : 'inaccurate';
  const closed = status === 'optimal' || status === 'gap-limit';
  return {
    status: closed ? (open ? unproven : 'optimal') : status,
    point,
    objective: finiteOrNull(stated(value)),
    bound: finiteOrNull(stated(Math.min(proven, value) - unseen)),
    maxViolation: point ? measureViolations(formulation, point, 0).largest : null,
    duals: result.duals,
  };
}

/** The relative error that an honest engine may show. */
function accuracyOf({ formulation, tolerance = 0 }: Examination): number {
  return formulation.matrices.length > 0 ? Math.max(1e-4, 100 * tolerance) : 10 * TOLERANCE;
}

function faultOf(values: Float64Array, status: Status, examination: Examination): string | undefined {
  const { formulation, callbacks, describe } = examination;
  const { columns, matrices } = formulation;
  if (values.length !== columns.count) return `has ${values.length} values for ${columns.count} columns`;
  if (!isIntegral(columns, values)) return 'is fractional';
  const point = roundIntegers(columns, values);
  // A point that is not called optimal comes with no promise of accuracy, so it gets the benefit of no doubt either.
  const accuracy = status === 'optimal' ? accuracyOf(examination) : accuracyOf({ ...examination, tolerance: 0 });
  const { broken } = measureViolations(formulation, point, matrices.length > 0 ? accuracy : ENGINE, accuracy);
  if (broken) return `violates ${describe(broken.kind, broken.index)} by ${broken.amount}`;
  const indefinite = semidefiniteFault(matrices, point, accuracy);
  if (indefinite) return indefinite;
  return callbacks.lazy(point).length > 0 ? 'violates a lazy constraint' : undefined;
}
