// Lazy constraints as a SCIP constraint handler. Its one constraint locks every variable both ways, which tells
// presolve that there are rows it cannot see; the other plug-ins that restrict points rely on those locks too.
import type { SparseRow } from '../../../src/backend/index.js';
import type { Host } from '../protocol.js';
import type { Pointer } from './api.js';
import { INFINITY, LP_UNBOUNDED, Outcome } from './constants.js';
import { CONSTRAINT_FLAGS, type Instance } from './instance.js';

/** Below integrality and all linear handlers, so that only points which pass those get here. */
const PRIORITY = -5_000_000;
const MAGNIFICATION = 64;

export class ConstraintHandler {
  /** True once a relaxation had no finite solution, so that there was no point to ask about. */
  metUnboundedRelaxation = false;
  private readonly added = new Set<string>();
  private insistedAt: Float64Array | undefined;

  constructor(
    private readonly instance: Instance,
    private readonly lazy: Host['lazy'] | undefined,
  ) {
    const { api, scip } = instance;
    const enforceLp = instance.deciding('ptr ptr ptr int int bool result', Outcome.cutoff, () => this.enforceLp());
    const enforcePseudo = instance.deciding(
      'ptr ptr ptr int int bool bool result',
      Outcome.cutoff,
      (_scip, _handler, _constraints, _count, _useful, _infeasible, cannotBeOptimal) =>
        cannotBeOptimal ? Outcome.didNotRun : this.enforcePseudo(),
    );
    const check = instance.deciding(
      'ptr ptr ptr int ptr bool bool bool bool result',
      Outcome.infeasible,
      (_scip, _handler, _constraints, _count, solution: Pointer | null) => this.check(solution),
    );
    const lock = instance.callback(
      'ptr ptr ptr int int int',
      (_scip, _handler, _constraint, type, positive: number, negative: number) => {
        const locks = positive + negative;
        for (const variable of instance.variables) api.addVarLocksType(scip, variable, type, locks, locks);
      },
    );
    const handler = instance.make((slot) =>
      api.includeConshdlrBasic(
        scip,
        slot,
        'cutwork',
        '',
        PRIORITY,
        PRIORITY,
        -1,
        1,
        enforceLp,
        enforcePseudo,
        check,
        lock,
        null,
      ),
    );
    const constraint = instance.make((slot) =>
      api.createCons(scip, slot, 'lazy', handler, null, ...CONSTRAINT_FLAGS.model),
    );
    api.addCons(scip, constraint);
    api.releaseCons(scip, instance.reference(constraint));
  }

  private check(solution: Pointer | null): Outcome {
    if (!this.lazy) return Outcome.feasible;
    const point = this.instance.values(solution);
    return isFinitePoint(point) && this.lazy(point).length === 0 ? Outcome.feasible : Outcome.infeasible;
  }

  private enforceLp(): Outcome {
    if (!this.lazy) return Outcome.feasible;
    const { api, scip } = this.instance;
    if (api.getLPSolstat(scip) === LP_UNBOUNDED) {
      this.metUnboundedRelaxation = true;
      api.interruptSolve(scip);
      return Outcome.cutoff;
    }
    const point = this.instance.values(null);
    const rows = this.lazy(point);
    if (rows.length === 0) return Outcome.feasible;
    return this.addNew(rows) ? Outcome.constraintAdded : this.insist(rows, point);
  }

  private enforcePseudo(): Outcome {
    if (!this.lazy) return Outcome.feasible;
    const point = this.instance.values(null);
    if (!isFinitePoint(point)) return Outcome.solveLp;
    const rows = this.lazy(point);
    if (rows.length === 0) return Outcome.feasible;
    return this.addNew(rows) ? Outcome.constraintAdded : Outcome.infeasible;
  }

  /** Adds the rows that are not constraints yet. False when there are none. */
  private addNew(rows: readonly SparseRow[]): boolean {
    const known = this.added.size;
    for (const row of rows) {
      const key = `${row.index} ${row.value} ${row.lower} ${row.upper}`;
      if (!this.added.has(key)) this.instance.addConstraint(this.instance.terms(row), row, 'lazy');
      this.added.add(key);
    }
    return this.added.size > known;
  }

  /**
   * SCIP has these rows and finds them satisfied, because its tolerance is relative and ours is absolute. So is that of
   * the LP solver, into which they now go magnified. If even that leaves the point where it is, SCIP has to branch.
   */
  private insist(rows: readonly SparseRow[], point: Float64Array): Outcome {
    const last = this.insistedAt;
    if (last && point.every((value, column) => value === last[column])) return Outcome.infeasible;
    this.insistedAt = point;
    const feasible = rows.every(({ index, value, lower, upper }) => {
      const magnified = value.map((coefficient) => coefficient * MAGNIFICATION);
      const sides = { lower: lower * MAGNIFICATION, upper: upper * MAGNIFICATION };
      return this.instance.addCut({ index, value: magnified, ...sides, local: false }, true);
    });
    return feasible ? Outcome.separated : Outcome.cutoff;
  }
}

function isFinitePoint(point: Float64Array): boolean {
  for (let column = 0; column < point.length; column++) if (!(Math.abs(point[column]) < INFINITY)) return false;
  return true;
}
