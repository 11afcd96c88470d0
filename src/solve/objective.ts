// The precision of a model's objective, and the power of two that lets an engine with absolute tolerances reach it.
import { roundIntegers, TOLERANCE } from '../model/feasibility.js';
import { type Formulation, objectiveAt, senseSign, withColumns } from '../model/formulation.js';
import type { Engine } from '../search/engine.js';
import { isResolved, type Precision, precisionOf } from '../support/precision.js';
import { Run } from '../support/run.js';
import { continuing } from './continuing.js';
import { ENGINE_INFINITY, sizeRange } from './scaling/thresholds.js';

/** Costs are raised and lowered to here, where an engine's tolerances are far above their rounding errors. */
const COMFORTABLE_COST = 2 ** 20;
/** Beyond this, an engine's tolerance is less than the rounding error of the largest cost. */
const LARGEST_USEFUL_COST = 2 ** 30;
/** From here on, the simplex method may fail. */
const LARGE_COST = 2 ** 40;
/** Costs with a step may be larger, since the step is what tells close solutions apart. */
const MOST_STEPS = 2 ** 50;
/** A smaller cost is too close to the engines' tolerance on reduced costs. */
const SMALLEST_CLEAR_COST = 2 ** -10;
/** The least difference in value that an engine is sure to see. */
const CLEAR_DIFFERENCE = 16 * TOLERANCE;
/** The error of an LP value, as a share of its terms. */
const ROUNDING = 2 ** -47;
/** A penalty of this many times the value found is still not worth paying, and leaves the other costs their digits. */
const CAP = 2 ** 16;
/** SDP engines measure the gap against 1 + |value|, and take a far larger value for a sign of unboundedness. */
const SDP_COSTS = { least: 2 ** -4, most: 2 ** 16 } as const;

/** A larger constant, in units of the scaled costs, takes digits that an engine's tolerances need. */
const HARMLESS_OFFSET = 2 ** 20;
/** Engines take far larger numbers for infinite. A smaller constant only makes a relative gap stricter. */
const LARGEST_OFFSET = 2 ** 50;

export class Objective {
  /** In the model's units. Without a step, values within 1e-6 of their terms count as equal too. */
  readonly precision: Precision;
  /** Engines see the costs times this. */
  readonly factor: number;
  /** The least size of a cost but 0. */
  readonly least: number;

  /** `given` is the precision of the problem that the model stands for, if any. */
  constructor(
    private readonly formulation: Formulation,
    private readonly given?: Precision,
  ) {
    const { least, largest } = sizeRange(formulation.columns.cost);
    const semidefinite = formulation.matrices.length > 0;
    const known = semidefinite ? undefined : (given ?? steppedPrecision(formulation, least));
    this.least = least;
    this.factor = semidefinite ? sdpFactor(largest) : linearFactor(least, largest, known);
    const resolution = TOLERANCE / this.factor;
    const resolvedFrom = least * this.factor >= SMALLEST_CLEAR_COST ? 0 : resolution / TOLERANCE;
    this.precision = known ?? { step: 0, resolution, margin: resolution / 16, resolvedFrom };
  }

  /** The sizes of the objective's terms at a point, added up. */
  termsAt(point: Float64Array): number {
    return this.formulation.columns.cost.reduce((total, cost, column) => total + Math.abs(cost * point[column]), 0);
  }

  /**
   * An engine whose `optimal` and bound hold at this precision. Where huge costs drown the others, it solves again
   * with those capped; failing that, it allows for what it cannot see, and says `inaccurate`.
   */
  resolving(engine: Engine): Engine {
    return async (formulation, request) => {
      const { run } = request;
      const result = await this.scaling(engine)(formulation, request);
      const point = result.values ?? request.start;
      // A solve without costs only asks whether there is a solution.
      const hasCosts = formulation.columns.cost === this.formulation.columns.cost;
      const unseen = hasCosts && point?.length === formulation.columns.count ? this.blindSpot(point) : 0;
      if (!point || !(unseen > 0)) return result;

      const isClosed = result.status === 'optimal' || result.status === 'gap-limit';
      let nodes = result.nodes ?? 0;
      const capped = isClosed && cappingPenalties(formulation, CAP * Math.max(this.least, this.termsAt(point)));
      if (capped) {
        const relaxed = new Objective(capped, this.given).resolving(engine);
        const second = await relaxed(capped, { start: request.start, run: continuing(run, nodes) });
        nodes += second.nodes ?? 0;
        const isUnchanged = (value: number, column: number): boolean =>
          value === 0 || capped.columns.cost[column] === formulation.columns.cost[column];
        const values = second.values && roundIntegers(formulation.columns, second.values);
        if (values?.every(isUnchanged)) return { ...second, nodes };
      }
      const value = objectiveAt(formulation, point);
      const bound = result.bound ?? (result.status === 'optimal' ? value : Number.NaN);
      const unproven = unseen <= run.gap * Math.abs(value) ? 'gap-limit' : 'inaccurate';
      const sign = senseSign(formulation);
      const weakest = sign * (Math.min(sign * bound, sign * value) - unseen);
      return { ...result, status: isClosed ? unproven : result.status, bound: weakest, nodes };
    };
  }

  /** By how much a solution might beat `point` without a MILP engine noticing; 0 if that is too little to count. */
  private blindSpot(point: Float64Array): number {
    const { precision, given, formulation, factor } = this;
    if (formulation.matrices.length > 0 || this.least === Infinity) return 0;
    const { cost, lower, upper } = formulation.columns;
    const terms = this.termsAt(point);
    // To an engine, a cost below its tolerance is 0, however wide the column's range.
    const overlooked = cost.reduce((total, each, column) => {
      const width = upper[column] - lower[column];
      return Math.abs(each) * factor < TOLERANCE && width < ENGINE_INFINITY ? total + Math.abs(each) * width : total;
    }, 0);
    const error = ROUNDING * terms + TOLERANCE / factor + overlooked;
    const { step, resolution } = precision;
    // Whoever gives whole numbers expects the last unit to be right, as long as there is one.
    const isStrict = given || (step >= 1 && Number.isSafeInteger(terms));
    if (isStrict) return error <= resolution / 2 ? 0 : error;
    // A constant may cancel the terms, and leave only the digits that are in doubt.
    const size = Math.min(terms, Math.abs(objectiveAt(formulation, point)));
    if (step > 0) return error <= Math.max(step / 2, TOLERANCE * size) ? 0 : error;
    return isResolved(precision, size) && overlooked <= TOLERANCE * size ? 0 : error;
  }

  /** An engine that sees the scaled costs, and no constant next to which it would lose small differences. */
  private scaling(engine: Engine): Engine {
    const { factor } = this;
    const precision = scaledPrecision(this.precision, factor);
    return async (formulation, request) => {
      const { run } = request;
      if (factor === 1 && Math.abs(formulation.offset) <= HARMLESS_OFFSET) {
        return engine(formulation, { ...request, precision });
      }
      const scaled = withColumns(formulation, { cost: formulation.columns.cost.map((value) => value * factor) });
      // Only a relative gap depends on the constant.
      const offset = run.gap > 0 ? Math.max(-LARGEST_OFFSET, Math.min(formulation.offset * factor, LARGEST_OFFSET)) : 0;
      const unscale = (value: number | null): number => ((value ?? Number.NaN) - offset) / factor + formulation.offset;
      const inner = run.nested({
        gap: run.gap,
        nodeLimit: run.nodeLimit,
        onProgress: ({ objective, bound, nodes }) => run.report(unscale(objective), unscale(bound), nodes),
      });
      const result = await engine({ ...scaled, offset }, { ...request, run: new Run(inner), precision });
      const bound = result.bound === undefined ? undefined : unscale(result.bound);
      return { ...result, bound, duals: result.duals?.map((dual) => dual / factor) };
    };
  }
}

/**
 * Lowers to `cap` the costs that push a column towards a bound of 0. No solution gets worse by that, so an optimum that
 * leaves those columns at 0 is one of the model too. `undefined` if there are no such costs.
 */
function cappingPenalties(formulation: Formulation, cap: number): Formulation | undefined {
  const { cost, lower, upper } = formulation.columns;
  const sign = senseSign(formulation);
  const capped = cost.map((value, column) =>
    Math.abs(value) > 2 * cap && (sign * value > 0 ? lower : upper)[column] === 0 ? Math.sign(value) * cap : value,
  );
  return capped.some((value, column) => value !== cost[column])
    ? withColumns(formulation, { cost: capped })
    : undefined;
}

/** The precision of sums of the costs, if it has a step that is worth proving. */
function steppedPrecision({ columns: { cost, integer } }: Formulation, least: number): Precision | undefined {
  if (cost.some((value, column) => value !== 0 && !integer[column])) return undefined;
  const precision = precisionOf(cost);
  if (precision.step >= Math.min(1, TOLERANCE * least)) return precision;
  // A solution seldom holds all terms, so whole costs keep their step although their total is too large to be exact.
  return cost.every(Number.isSafeInteger) ? { step: 1, resolution: 1, margin: 0.5, resolvedFrom: 0 } : undefined;
}

function linearFactor(least: number, largest: number, known: Precision | undefined): number {
  if (largest < 1e-200) return 1;
  const raising = (size: number, target: number): number => 2 ** Math.ceil(Math.log2(target / size));
  const lowering = (target: number): number => target / 2 ** Math.floor(Math.log2(largest));
  let factor = largest < 0.5 ? lowering(1) : 1;
  if (largest > 16 * COMFORTABLE_COST) {
    factor = Math.max(lowering(COMFORTABLE_COST), Math.min(1, raising(known?.resolution ?? least, 1)));
  }
  const clear = known ? raising(known.resolution, CLEAR_DIFFERENCE) : raising(least, SMALLEST_CLEAR_COST);
  factor = Math.max(factor, Math.min(clear, lowering(known ? LARGEST_USEFUL_COST : COMFORTABLE_COST)));
  const isSafe = largest * factor < LARGE_COST || largest < MOST_STEPS * (known?.step ?? 0);
  return isSafe ? factor : lowering(LARGEST_USEFUL_COST);
}

function sdpFactor(largest: number): number {
  if (largest < 1e-200 || (largest >= SDP_COSTS.least && largest <= SDP_COSTS.most)) return 1;
  return 2 ** -Math.floor(Math.log2(largest));
}

function scaledPrecision({ step, resolution, margin, resolvedFrom }: Precision, factor: number): Precision {
  return {
    step: step * factor,
    resolution: resolution * factor,
    margin: margin * factor,
    resolvedFrom: resolvedFrom * factor,
  };
}
