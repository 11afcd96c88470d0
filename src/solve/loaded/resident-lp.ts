import { BASIC, type Basis, type IncrementalLp, type LpAnswer } from '../../backend/incremental-lp.js';
import type { Formulation } from '../../model/formulation.js';
import type { OpenLp } from '../../search/engine.js';
import type { Run } from '../../support/run.js';
import { changesBetween, type LpChanges, type LpVersion, matchRows, type RowMatch } from './changes.js';

/** An engine blocks the thread, so a solve that a signal may stop is cut into slices. */
const SLICE_SECONDS = 0.2;
const NON_BASIC = { atLower: 0, atUpper: 2, free: 3 } as const;

/** Keeps an LP in an engine, and brings it up to each version that it is asked to solve. */
export class ResidentLp {
  /** Simplex iterations of the last solve, if the engine counts them. */
  iterations = 0;
  private held: { readonly lp: IncrementalLp; version: LpVersion; isOptimal: boolean } | undefined;

  constructor(private readonly openLp: OpenLp) {}

  /** The objective in the answer is not to be used: the engine may hold an earlier offset. */
  async solve(version: LpVersion, run: Run, mostIterations?: number): Promise<LpAnswer> {
    try {
      const held = await this.hold(version);
      let answer: LpAnswer = { status: 'limit' };
      this.iterations = 0;
      while (answer.status === 'limit' && this.iterations < (mostIterations ?? Infinity) && !(await run.checkpoint())) {
        const seconds = Math.min(run.secondsLeft, run.signal ? SLICE_SECONDS : Infinity);
        answer = held.lp.solve({ seconds, iterations: held.lp.iterations && mostIterations });
        this.iterations += held.lp.iterations?.() ?? 0;
      }
      held.isOptimal = answer.status === 'optimal';
      return answer;
    } catch (error) {
      // Nobody knows which of the changes the engine has taken.
      this.dispose();
      throw error;
    }
  }

  /** Has the engine factorise its basis anew at the next solve. False if it cannot be asked to. */
  refactorise(): boolean {
    const lp = this.held?.lp;
    if (!lp?.getBasis || !lp.setBasis) return false;
    lp.setBasis(lp.getBasis());
    return true;
  }

  /** The engine's evidence for its last answer, unchecked. */
  ray(): Float64Array | undefined {
    return this.held?.lp.ray?.();
  }

  dispose(): void {
    this.held?.lp.dispose();
    this.held = undefined;
  }

  /** What the engine cannot change in place, it gets by loading the LP anew, with the old basis. */
  private async hold(version: LpVersion): Promise<NonNullable<ResidentLp['held']>> {
    const { held } = this;
    const { formulation } = version;
    let basis: Basis | undefined;
    if (held) {
      const match = matchRows(held.version, version);
      const changes = changesBetween(held.version.formulation, formulation, match);
      if (changes && canTake(held.lp, changes)) {
        apply(held.lp, formulation, match, changes);
        held.version = version;
        return held;
      }
      const old = held.isOptimal ? held.lp.getBasis?.() : undefined;
      basis = old && extended(old, formulation, match);
      this.dispose();
    }
    this.held = { lp: await this.openLp(formulation), version, isOptimal: false };
    if (basis) this.held.lp.setBasis?.(basis);
    return this.held;
  }
}

function canTake(lp: IncrementalLp, { withNewCost, withNewSides, newColumns }: LpChanges): boolean {
  return Boolean(
    (withNewCost.length === 0 || lp.setCosts) &&
      (withNewSides.length === 0 || lp.setSides) &&
      (!newColumns || lp.addColumns),
  );
}

function apply(lp: IncrementalLp, { columns, rows }: Formulation, { removed }: RowMatch, changes: LpChanges): void {
  const { withNewBounds, withNewCost, withNewSides, newColumns, newRows } = changes;
  const at = (positions: readonly number[], values: Float64Array): number[] => positions.map((each) => values[each]);
  if (removed.length > 0) lp.removeRows(removed);
  if (newColumns) lp.addColumns?.(newColumns);
  if (newRows) lp.addRows(newRows);
  if (withNewBounds.length > 0) {
    lp.setBounds(withNewBounds, at(withNewBounds, columns.lower), at(withNewBounds, columns.upper));
  }
  if (withNewCost.length > 0) lp.setCosts?.(withNewCost, at(withNewCost, columns.cost));
  if (withNewSides.length > 0) lp.setSides?.(withNewSides, at(withNewSides, rows.lower), at(withNewSides, rows.upper));
}

/** New rows are basic, and new columns are not. Nothing rests on a side that is no longer there. */
function extended(basis: Basis, { columns, rows }: Formulation, { kept }: RowMatch): Basis {
  const placed = (status: number | undefined, lower: number, upper: number): number => {
    if (status === BASIC) return BASIC;
    if (upper < Infinity && (status === NON_BASIC.atUpper || lower === -Infinity)) return NON_BASIC.atUpper;
    return lower > -Infinity ? NON_BASIC.atLower : NON_BASIC.free;
  };
  return {
    columns: Uint8Array.from(columns.lower, (lower, at) => placed(basis.columns[at], lower, columns.upper[at])),
    rows: Uint8Array.from(rows.lower, (lower, at) => placed(basis.rows[kept[at]] ?? BASIC, lower, rows.upper[at])),
  };
}
