import type { SearchCallbacks } from '../backend/callbacks.js';
import type { SdpResult } from '../backend/sdp.js';
import { ENGINE, isIntegral, measureViolations, roundIntegers, TOLERANCE } from '../model/feasibility.js';
import { type Formulation, objectiveAt, senseSign } from '../model/formulation.js';
import type { Status } from '../model/outcome.js';
import type { Residuals } from '../model/result.js';
import { scalarColumns } from '../sdp/layout.js';
import { BackendError } from '../support/errors.js';
import { finiteOrNull, type Run } from '../support/run.js';
import { completeUnlessStopped, type Sliced } from '../support/sliced.js';
import type { Objective } from './objective.js';
import { ORDINARY } from './scaling/thresholds.js';
import { semidefiniteFault } from './semidefinite-check.js';

/** The share of a scaled objective's unit that an SDP engine resolves to the relative accuracy that we ask. */
const NEAR_ZERO = 2 ** -9;
/** How long the check of a large matrix may go on after a limit. A point that it leaves unchecked is not returned. */
const GRACE_SECONDS = 0.4;

/** An engine's answer after the independent check. */
export interface Verdict {
  readonly status: Status;
  readonly point?: Float64Array;
  readonly objective: number | null;
  readonly bound: number | null;
  readonly maxViolation: number | null;
  readonly duals?: Float64Array;
  readonly residuals?: Residuals;
}

export interface Examination {
  readonly backend: string;
  readonly formulation: Formulation;
  readonly objective: Objective;
  readonly callbacks: SearchCallbacks;
  readonly describe: (kind: 'row' | 'column', index: number) => string;
  readonly start?: Float64Array;
  readonly run: Run;
  /** Whether the columns are in other units than the model's. */
  readonly hasUnits: boolean;
  /** The accuracy asked of an SDP engine. */
  readonly tolerance?: number;
}

/** An answer that contradicts the model. */
export class RefusedAnswer extends BackendError {}

/** Checks an answer against the original rows and the lazy constraints; one that contradicts them is an error. */
export async function examine(result: SdpResult, examination: Examination): Promise<Verdict> {
  const { backend, formulation, objective, start, run } = examination;
  const { gap } = run;
  const { residuals } = result;
  const status = result.status === 'infeasible-or-unbounded' ? 'inaccurate' : result.status;
  const refuse = (fault: string): BackendError => new RefusedAnswer(`back end "${backend}" ${fault}`);
  if (status === 'infeasible' && start) throw refuse('calls the model infeasible, but the start is feasible');
  if (status === 'infeasible' || status === 'unbounded')
    return { status, objective: null, bound: null, maxViolation: null };
  if (status === 'optimal' && !result.values) throw refuse('reports an optimum but no solution');

  const semidefinite = formulation.matrices.length > 0;
  const check =
    result.values && (await completeUnlessStopped(faultOf(result.values, status, examination), run, GRACE_SECONDS));
  if (check?.stop) return { status: check.stop, objective: null, bound: null, maxViolation: null, residuals };
  const fault = result.values && (check?.answer ?? (await lazyFault(result.values, examination)));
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
  const rounding = 1e-14 * (Math.abs(formulation.offset) + (point ? objective.termsAt(point) : 0));
  // The engine's absolute tolerances applied to the scaled costs.
  const noise = accuracyOf(examination) * (1 / objective.factor + Math.abs(value)) + rounding;
  // An SDP's bound is our own. A point that beats it is not quite feasible, and that is no fault of the engine's.
  if (proven > value + noise && status !== 'inaccurate' && !(semidefinite && result.duals)) {
    throw refuse(`claims the bound ${stated(proven)}, but a solution has the value ${stated(value)}`);
  }
  const distance = sign * (stated(value) - stated(proven));
  const open =
    semidefinite && point
      ? Math.abs(distance) > sdpGap(examination, point)
      : distance > (gap > 0 ? TOLERANCE / objective.factor : noise);
  const isWithinGap = gap > 0 && (!semidefinite || Math.abs(distance) <= gap * Math.abs(stated(value)));
  const unproven = isWithinGap ? 'gap-limit' : 'inaccurate';
  const closed = status === 'optimal' || status === 'gap-limit';
  return {
    status: closed ? (open ? unproven : 'optimal') : status,
    point,
    objective: finiteOrNull(stated(value)),
    // An SDP's bound relies on the size of its solution, which an open gap puts in doubt.
    bound: semidefinite && closed && open && !isWithinGap ? null : finiteOrNull(stated(Math.min(proven, value))),
    maxViolation: point ? measureViolations(formulation, point, 0).largest : null,
    duals: result.duals,
    residuals,
  };
}

/** The distance between an SDP's value and its bound up to which it counts as solved. */
function sdpGap(examination: Examination, point: Float64Array): number {
  const { formulation, objective, hasUnits } = examination;
  const { cost } = formulation.columns;
  const value = objectiveAt(formulation, point);
  let ofMatrices = value - formulation.offset;
  for (const column of scalarColumns(formulation)) ofMatrices -= cost[column] * point[column];
  // Scalars that lie far out may be cancelled by the constant. They can be measured from elsewhere, and matrices cannot.
  const size = Math.min(Math.abs(value - formulation.offset), Math.max(Math.abs(value), Math.abs(ofMatrices)));
  const accuracy = accuracyOf(examination);
  // Near 0 only an absolute error makes sense. Units that we chose may be too large, so they excuse only a value of 0.
  const unit = Math.min(1 / objective.factor, ORDINARY.largestCoefficient * objective.least);
  const absolute = accuracy * (NEAR_ZERO * unit + (hasUnits ? 0 : Math.min(1, unit)));
  return accuracy * size + (hasUnits && objective.termsAt(point) > absolute ? 0 : absolute);
}

/** The relative error that an honest engine may show. */
function accuracyOf({ formulation, tolerance = 0 }: Examination): number {
  return formulation.matrices.length > 0 ? Math.max(1e-4, 100 * tolerance) : 10 * TOLERANCE;
}

function* faultOf(values: Float64Array, status: Status, examination: Examination): Sliced<string | undefined> {
  const { formulation, describe } = examination;
  const { columns, matrices } = formulation;
  if (values.length !== columns.count) return `has ${values.length} values for ${columns.count} columns`;
  if (!isIntegral(columns, values)) return 'is fractional';
  const point = roundIntegers(columns, values);
  // A point that is not called optimal comes with no promise of accuracy, so it gets the benefit of no doubt either.
  const accuracy = status === 'optimal' ? accuracyOf(examination) : accuracyOf({ ...examination, tolerance: 0 });
  const { broken } = measureViolations(formulation, point, matrices.length > 0 ? accuracy : ENGINE, accuracy);
  if (broken) return `violates ${describe(broken.kind, broken.index)} by ${broken.amount}`;
  return yield* semidefiniteFault(matrices, point, accuracy);
}

async function lazyFault(values: Float64Array, { callbacks }: Examination): Promise<string | undefined> {
  return (await callbacks.lazy(values)).length > 0 ? 'violates a lazy constraint' : undefined;
}
