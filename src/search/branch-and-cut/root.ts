import type { LpOptimum } from '../../backend/incremental-lp.js';
import type { Bounding, CuttingLoop } from './cutting-loop.js';
import type { GeneralCuts } from './general-cuts.js';
import type { HeuristicSchedule, Occasion } from './heuristics/schedule.js';
import type { PooledRow, SavedBasis, SearchNode } from './node.js';
import { presolve } from './presolve/index.js';
import { isFree, reduceRow } from './presolve/rows.js';
import type { SearchState } from './search-state.js';
import { SECOND } from './work.js';

const MOST_PASSES = 16;
/** A further pass follows once this share of the integers has been fixed, or of the gap closed by a solution. */
const FIXED_SHARE = 0.15;
const CLOSED_SHARE = 0.5;
/** The tree returns to the root once this share of the integers has been fixed, or this share more lazy rows are known. */
const FIXED_SHARE_IN_TREE = 0.25;
const LEARNT_SHARE = 0.1;
/** Between two visits, the work must have grown by this share. */
const VISIT_SPACING = 0.3;
/** Where lazy constraints have supplied much of the LP, and where the model has heuristics, propagators or branching rules. */
const PLAIN_WORK = { separated: SECOND / 2, tailoredIterations: 2000 };

export interface RootHistory {
  /** Integers that were free at the last presolve. */
  freeIntegers: number;
  /** The work after the first visit for which the search goes without general cuts. */
  postponement: number;
  /** The state after the last visit; absent before the first. */
  visited?: { readonly work: number; readonly pluginRows: number };
}

/** Presolves, cuts and runs heuristics at the root, in passes, for as long as they give each other something to go on. */
export class Root {
  /** Of its last LP solution. */
  basis: SavedBasis | undefined;
  history: RootHistory = { freeIntegers: 0, postponement: 0 };

  constructor(
    private readonly state: SearchState,
    private readonly generalCuts: GeneralCuts,
    private readonly cutting: CuttingLoop,
    private readonly heuristics: HeuristicSchedule,
    private readonly generalRounds: number,
  ) {}

  /** Whether the tree has found enough for the root to gain from another visit. */
  isDue(): boolean {
    const { state } = this;
    const { visited, postponement } = this.history;
    const { work, pool, callbacks } = state;
    if (!visited || work.done < (1 + VISIT_SPACING) * visited.work) return false;
    if (postponement > 0) return work.done > visited.work + postponement;
    // Plug-ins that see fractional points have already said all that they have against the root's.
    const hasLearnt = !callbacks.kinds.has('cuts') && pool.pluginRowCount > (1 + LEARNT_SHARE) * visited.pluginRows;
    return hasLearnt || this.fixedShare() >= FIXED_SHARE_IN_TREE;
  }

  async process(root: SearchNode): Promise<Bounding> {
    const { work, pool } = this.state;
    this.history.postponement = 0;
    const outcome = await this.makePasses(root);
    this.history.visited = { work: work.done, pluginRows: pool.pluginRowCount };
    return outcome;
  }

  /** For a tree that has been restored: presolves, and solves the LP on the rows that an earlier visit had found. */
  async resume(root: SearchNode, found: readonly PooledRow[]): Promise<Bounding> {
    const { subproblem, lp } = this.state;
    if (!(await this.reduce(found))) return subproblem.exhausted ? 'settled' : 'stopped';
    if (!subproblem.enter(root) || !(await this.cutting.propagate())) return 'settled';
    const optimum = await this.cutting.bound(root);
    if (typeof optimum !== 'string') this.basis = lp.saveBasis();
    return optimum;
  }

  /** Plug-ins that know the model often finish a short search sooner alone, so general cuts wait for this much work. */
  private plainWork(): number {
    const { callbacks, lp, isMostlySeparated } = this.state;
    if (isMostlySeparated) return PLAIN_WORK.separated;
    const isTailored = (['heuristic', 'propagator', 'branching'] as const).some((kind) => callbacks.kinds.has(kind));
    return isTailored ? PLAIN_WORK.tailoredIterations * lp.size : 0;
  }

  private async makePasses(root: SearchNode): Promise<Bounding> {
    const { state, cutting, generalCuts } = this;
    const { subproblem, pool, incumbent } = state;
    let isPresolveDue = true;
    // The opening looks for lazy rows, and for a solution by which to fix columns and to judge the cuts.
    let isOpening = !this.history.visited;
    for (let pass = 1; ; pass++) {
      if (isPresolveDue && !(await this.reduce())) return subproblem.exhausted ? 'settled' : 'stopped';
      if (isPresolveDue) this.history.freeIntegers = this.countFreeIntegers();
      if (!subproblem.enter(root) || !(await cutting.propagate())) return 'settled';
      generalCuts.beginRoot(this.history.postponement === 0 && !isOpening ? this.generalRounds : 0);
      const optimum = await cutting.bound(root);
      if (typeof optimum === 'string' || state.fractionalColumns(optimum.values).length === 0) return optimum;
      if (isOpening) this.history.postponement = this.plainWork();
      const withGeneralCuts = this.history.postponement === 0;
      this.basis = state.lp.saveBasis();
      // A model's own branching rule gets the root as its other plug-ins have left it.
      if (!withGeneralCuts && state.callbacks.kinds.has('branching')) return optimum;
      const [known, gap] = [pool.pluginRowCount, incumbent.value - optimum.objective];
      if (!(await this.findSolutions(root, optimum, isOpening ? 'opening' : 'root'))) return 'settled';
      const hasLearnt = pool.pluginRowCount > known && pool.cutsOff(optimum.values);
      isPresolveDue = hasLearnt || this.fixedShare() >= FIXED_SHARE;
      const hasClosed = generalCuts.gain > 0 && incumbent.value - optimum.objective < (1 - CLOSED_SHARE) * gap;
      const goesOn =
        isPresolveDue || !cutting.isWithinBounds(optimum.values) || hasClosed || (isOpening && withGeneralCuts);
      isOpening &&= hasLearnt && pass < MOST_PASSES / 2 && !state.callbacks.separateLazy;
      if (!goesOn || pass === MOST_PASSES || state.isWithinGap(root.bound)) return optimum;
    }
  }

  /** False if that settles the root. */
  private async findSolutions(root: SearchNode, optimum: LpOptimum, occasion: Occasion): Promise<boolean> {
    const { state } = this;
    const { lp, subproblem } = state;
    lp.removeStaleRows(0);
    state.propagateNewRows();
    if (!subproblem.enter(root) || !(await this.heuristics.run(optimum, this.basis, occasion))) return false;
    if (this.basis) lp.restoreBasis(this.basis);
    return true;
  }

  /** Presolves and loads the LP, with the found rows that it has or is given. False if nothing is left to solve, or the run has to stop. */
  private async reduce(rows?: readonly PooledRow[]): Promise<boolean> {
    const { state, basis } = this;
    const { subproblem, lp, pool, run, work } = state;
    if (basis) lp.restoreBasis(basis);
    if (state.hasIntegers) {
      await presolve(state.knownRows(), subproblem, run, work);
      pool.modelRows = pool.modelRows.filter(({ row }) => !isFree(row));
      if (!subproblem.exhausted) state.propagateKnownRows();
    }
    if (subproblem.exhausted || (await run.checkpoint())) return false;
    const found = (rows ?? lp.rows).filter(({ source, owner }) => source !== 'model' && !owner);
    for (const pooled of found) {
      const reduced = reduceRow(pooled.row, subproblem.global);
      if (reduced.lower <= reduced.upper) pooled.row = reduced;
    }
    await lp.load([...pool.modelRows, ...found.filter(({ row }) => !isFree(row))], basis);
    pool.retain(({ row }) => !isFree(row));
    this.generalCuts.reset();
    return true;
  }

  /** The share of the integers that has been fixed everywhere since the last presolve. */
  private fixedShare(): number {
    return 1 - this.countFreeIntegers() / this.history.freeIntegers;
  }

  private countFreeIntegers(): number {
    const { lower, upper } = this.state.subproblem.global;
    const { integer } = this.state.formulation.columns;
    return this.state.lp.columns.filter((column) => integer[column] && lower[column] < upper[column]).length;
  }
}
