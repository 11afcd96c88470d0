// Solves a reformulation through linear relaxations of it. With bounded conditions and no squares, the first is exact.
// Otherwise it is refined: by tangents where it undercuts a square, and by branching where it breaks a condition.
import { TOLERANCE } from '../../model/feasibility.js';
import {
  type Formulation,
  objectiveAt,
  type SparseRow,
  senseSign,
  withColumns,
  withRows,
} from '../../model/formulation.js';
import type { Status } from '../../model/outcome.js';
import { finiteOrNull, Run } from '../../support/run.js';
import type { Attempt, Task } from '../attempt.js';
import { solveInAttempts } from '../attempts.js';
import { recessionCone } from '../evidence/rays.js';
import { impliedRanges } from '../implied-ranges.js';
import { appliesAt, bigMRows, type Condition, casesOf, violationOf } from './condition.js';
import type { Reformulation } from './reformulation.js';
import { Tangents } from './tangents.js';

/** An engine takes 1e-6 for an integer, which a larger M turns into a violation. The second is for when that happened. */
const LARGEST_M = { atFirst: 2 ** 24, careful: 2 ** 12 } as const;
/** The share of the objective's terms to which squares are refined. The solution is right to about its square root. */
const SQUARES_GAP = 1e-9;
/** The rounds in which tangents must halve the gap, while it is too large for `optimal` and once it no longer is. */
const PATIENCE = { whileOpen: 100, onceClosed: 3 } as const;

/** Values are for minimising. */
interface Subproblem {
  readonly cases: readonly (readonly [Condition, SparseRow[]])[];
  readonly bound: number;
  readonly largestM: number;
  /** The gap after each round of tangents. */
  readonly gaps: readonly number[];
}

const ROOT: Subproblem = { cases: [], bound: -Infinity, largestM: LARGEST_M.atFirst, gaps: [] };

export class Refinement {
  private open = [ROOT];
  private readonly tangents: Tangents;
  private readonly sign: number;
  private best: { readonly point: Float64Array; readonly value: number } | undefined;
  /** The least bound of the subproblems that were left without proof that they hold nothing better. */
  private leftBound = Infinity;
  /** The least bound of those that were closed, to within the accuracy of the tangents. */
  private closedBound = Infinity;
  private unproven: Status | undefined;
  private duals: Float64Array | undefined;
  private nodes = 0;

  constructor(
    private readonly reformulation: Reformulation,
    private readonly task: Omit<Task, 'formulation'>,
    private readonly run: Run,
  ) {
    this.tangents = new Tangents(reformulation.parabolas);
    this.sign = senseSign(reformulation.formulation);
  }

  /** `start` is a solution, lifted. */
  async solve(start?: Float64Array): Promise<Attempt> {
    if (start) {
      this.offer(start);
      this.tangents.touch(start);
    }
    let stop: Status | undefined;
    while (!stop && this.open.length > 0) stop = await this.process(this.open.pop() as Subproblem);
    if (!stop) await this.polish();
    const { best, sign, nodes } = this;
    if (stop === 'unbounded') return { status: stop, objective: null, bound: null, maxViolation: null, nodes };
    const status =
      stop ?? (this.leftBound < this.value ? this.unproven : undefined) ?? (best ? 'optimal' : 'infeasible');
    const [objective, bound] = [this.value, this.bound()].map((value) => finiteOrNull(sign * value));
    return { status, point: best?.point, objective, bound, maxViolation: null, duals: this.duals, nodes };
  }

  private get value(): number {
    return this.best?.value ?? Infinity;
  }

  private bound(): number {
    return this.open.reduce(
      (least, { bound }) => Math.min(least, bound),
      Math.min(this.value, this.leftBound, this.closedBound),
    );
  }

  /** Returns the status that ends the whole solve, if there is one. */
  private async process(given: Subproblem): Promise<Status | undefined> {
    if (given.bound >= this.value) return undefined;
    const { formulation, relaxed } = this.relaxationOf(given);
    const result = await this.solveRelaxation(
      formulation,
      given,
      relaxed.length + this.reformulation.parabolas.length === 0,
    );
    const { status, point } = result;
    if (status === 'infeasible') return undefined;
    if (status === 'unbounded') return this.bounding(given, formulation, relaxed[0]);

    const subproblem = { ...given, bound: Math.max(given.bound, this.sign * (result.bound ?? -this.sign * Infinity)) };
    const violated = point && mostViolated(relaxed, point);
    const isFirst = !this.best;
    if (point && !violated) this.offer(this.reformulation.tightened(point));
    if (status === 'inaccurate') {
      const mayHelp = subproblem.largestM > LARGEST_M.careful && this.reformulation.conditions.length > 0;
      if (mayHelp) this.open.push({ ...subproblem, largestM: LARGEST_M.careful });
      else this.leave(subproblem, status);
    } else if (status !== 'optimal' && status !== 'gap-limit') {
      this.open.push(subproblem);
      return status;
    } else if (violated) {
      this.branch(subproblem, violated);
    } else if (isFirst && subproblem.cases.length > 0) {
      // No better solution is worth less than this one, and that bounds many columns that had no bound before.
      this.open = [{ ...ROOT, bound: Math.min(this.bound(), subproblem.bound) }];
    } else {
      this.duals = result.duals;
      this.conclude(subproblem, point as Float64Array, status);
    }
    this.run.report(this.sign * this.value, this.sign * this.bound(), this.nodes);
    return this.open.length > 0 ? this.run.stopReason(this.nodes) : undefined;
  }

  /** The conditions in `relaxed` are not, or not wholly, part of the formulation. */
  private relaxationOf({ cases, largestM }: Subproblem): { formulation: Formulation; relaxed: Condition[] } {
    const base = withRows(this.reformulation.formulation, [
      ...cases.flatMap(([, rows]) => rows),
      ...this.tangents.rows,
    ]);
    const decided = new Set(cases.map(([condition]) => condition));
    const undecided = this.reformulation.conditions.filter((condition) => !decided.has(condition));
    if (undecided.length === 0) return { formulation: base, relaxed: [] };
    const ranges = impliedRanges(withRows(base, this.best ? [this.noWorseThanBest()] : []));
    const forms = undecided.map((condition) => bigMRows(condition, ranges, largestM));
    return {
      formulation: withRows(
        base,
        forms.flatMap(({ rows }) => rows),
      ),
      relaxed: undecided.filter((_, position) => !forms[position].isExact),
    };
  }

  /** An M that is derived with this row may cut off solutions, but only ones that are worse than the best. */
  private noWorseThanBest(): SparseRow {
    const { columns, offset } = this.reformulation.formulation;
    const index = [...columns.cost.keys()].filter((column) => columns.cost[column] !== 0);
    const upper = this.value - this.sign * offset + TOLERANCE * Math.abs(this.value);
    return { index, value: index.map((column) => this.sign * columns.cost[column]), lower: -Infinity, upper };
  }

  private async solveRelaxation(formulation: Formulation, subproblem: Subproblem, isExact: boolean): Promise<Attempt> {
    const { run, sign, reformulation } = this;
    const elsewhere = this.bound();
    const options = run.nested({
      gap: run.gap,
      nodeLimit: Math.max(0, run.nodeLimit - this.nodes),
      onProgress: ({ objective, bound, nodes }) => {
        const value = isExact && objective !== null ? Math.min(sign * objective, this.value) : this.value;
        const own = Math.max(subproblem.bound, bound === null ? -Infinity : sign * bound);
        run.report(sign * value, sign * Math.min(own, elsewhere), this.nodes + nodes);
      },
    });
    const task = { ...this.task, formulation, lift: (point: Float64Array) => reformulation.lift(point) };
    const start = formulation.columns.integer.includes(1) ? this.best?.point : undefined;
    const result = await solveInAttempts(task, new Run(options), start);
    this.nodes += result.nodes;
    return result;
  }

  /** An unbounded relaxation means an unbounded model only once it leaves out nothing that could stop it. */
  private async bounding(
    subproblem: Subproblem,
    formulation: Formulation,
    relaxed?: Condition,
  ): Promise<Status | undefined> {
    if (relaxed) {
      this.branch(subproblem, relaxed);
      return undefined;
    }
    const { parabolas } = this.reformulation;
    if (parabolas.length === 0) return 'unbounded';
    // A square outgrows any linear gain, so the model is unbounded only along a direction that changes none.
    const cone = recessionCone(withRows(formulation, this.task.plugins.lazyRows));
    const [lower, upper] = [cone.columns.lower.slice(), cone.columns.upper.slice()];
    for (const { base } of parabolas) [lower[base], upper[base]] = [0, 0];
    const directions = withColumns(cone, { lower, upper, integer: new Uint8Array(lower.length) });
    const task = { ...this.task, formulation: directions, plugins: this.task.plugins.reducedTo('none') };
    const { status } = await solveInAttempts(task, new Run(this.run.nested()));
    if (status === 'unbounded') return status;
    if (this.tangents.widen()) this.open.push(subproblem);
    else this.leave(subproblem, 'inaccurate');
    return undefined;
  }

  /** Engines use up their tolerance on rows with an M. With the integers fixed, the conditions are plain rows of an LP. */
  private async polish(): Promise<void> {
    const { formulation, conditions, parabolas } = this.reformulation;
    const { lower, upper, integer } = formulation.columns;
    const point = this.best?.point;
    if (
      !point ||
      parabolas.length > 0 ||
      conditions.length === 0 ||
      !integer.includes(0) ||
      this.nodes >= this.run.nodeLimit
    )
      return;
    const fixed = (bound: number, column: number): number => (integer[column] ? point[column] : bound);
    const columns = { lower: lower.map(fixed), upper: upper.map(fixed), integer: new Uint8Array(integer.length) };
    const rows = conditions.filter((each) => appliesAt(each, point)).map(({ row }) => row);
    const task = {
      ...this.task,
      formulation: withRows(withColumns(formulation, columns), rows),
      plugins: this.task.plugins.reducedTo('lazy'),
    };
    const result = await solveInAttempts(task, new Run(this.run.nested()));
    const value = this.sign * (result.objective ?? Number.NaN);
    if (result.point && value <= this.value + 10 * TOLERANCE * (1 + Math.abs(value)))
      this.best = { point: result.point, value };
  }

  private branch(subproblem: Subproblem, condition: Condition): void {
    for (const rows of casesOf(condition))
      this.open.push({ ...subproblem, cases: [...subproblem.cases, [condition, rows]] });
  }

  /** `point` is the relaxation's solution, and meets all conditions. */
  private conclude(subproblem: Subproblem, point: Float64Array, status: Status): void {
    const { parabolas, formulation } = this.reformulation;
    if (parabolas.length === 0) {
      if (status === 'gap-limit') this.leave(subproblem, status);
      return;
    }
    const best = this.best?.point ?? point;
    const terms = formulation.columns.cost.reduce((total, cost, column) => total + Math.abs(cost * best[column]), 0);
    const gap = this.value - subproblem.bound;
    const isWithinGap = gap <= this.run.gap * Math.abs(this.value);
    const { gaps } = subproblem;
    const patience = gap > TOLERANCE * terms ? PATIENCE.whileOpen : PATIENCE.onceClosed;
    const hasStalled = gap > (gaps.at(-patience) ?? Infinity) / 2;
    const goesOn = gap > SQUARES_GAP * terms && !isWithinGap && !hasStalled;
    if (goesOn && this.tangents.separate(point, SQUARES_GAP * terms)) {
      this.open.push({ ...subproblem, gaps: [...gaps, gap] });
    } else if (gap > TOLERANCE * terms) {
      this.leave(subproblem, this.run.gap > 0 && (isWithinGap || status === 'gap-limit') ? 'gap-limit' : 'inaccurate');
    } else {
      this.closedBound = Math.min(this.closedBound, subproblem.bound);
    }
  }

  private leave({ bound }: Subproblem, why: Status): void {
    this.leftBound = Math.min(this.leftBound, bound);
    if (this.unproven !== 'inaccurate') this.unproven = why;
  }

  private offer(point: Float64Array): void {
    const value = this.sign * objectiveAt(this.reformulation.formulation, point);
    if (value < this.value) this.best = { point, value };
  }
}

function mostViolated(conditions: readonly Condition[], point: Float64Array): Condition | undefined {
  let [worst, most]: [Condition | undefined, number] = [undefined, 1];
  for (const condition of conditions) {
    const violation = violationOf(condition, point);
    if (violation > most) [worst, most] = [condition, violation];
  }
  return worst;
}
