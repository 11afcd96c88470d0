import type { LpOptimum } from '../../../backend/incremental-lp.js';
import type { SavedBasis } from '../node.js';
import type { SearchState } from '../search-state.js';
import { SECOND } from '../work.js';
import { byLocks, byPseudocosts, diving, guided, upwards } from './diving.js';
import type { PrimalHeuristic } from './heuristic.js';
import { agreements, cheapColumns, neighbourhoodSearch, roundings, type SubMilpSolver } from './neighbourhoods.js';
import { repair } from './repair.js';
import { roundingWithPropagation } from './rounding.js';

/** What a kind of heuristic may cost. */
interface Allowance {
  /** Its share of all work before anything is known about it. */
  readonly share: number;
  /** The budget of a call: this many simplex iterations, this much outright, and `GROWTH` of all work so far. */
  readonly iterations: number;
  readonly outright: number;
}

const ROUNDING: Allowance = { share: 0.02, iterations: 300, outright: 0 };
const DIVING: Allowance = { share: 0.02, iterations: 700, outright: 0 };
const NEIGHBOURHOOD: Allowance = { share: 0.04, iterations: 500, outright: SECOND / 20 };
const GROWTH = 0.05;
/** Any call counts as this share of its budget at least, for what it disturbs. */
const LEAST_CHARGE = 0.05;
/** A success adds this many shares, this many calls halve the total, and it never exceeds this many shares. */
const REWARD = 4;
const PATIENCE = 4;
const MOST_MERIT = 2;
/** The factor on all shares while a solution is badly needed, and where the model's own heuristics have given one. */
const URGENCY = { unsolved: 3, served: 0.5 };
/** At the root, a neighbourhood is searched on credit once the work so far is this many times its outright budget. */
const CREDIT_WORTHINESS = 4;

/** When the heuristics are run: on the root's first LP, on the root once it has been cut, or in the tree. */
export type Occasion = 'opening' | 'root' | 'tree';

export interface HeuristicHistory {
  spent: number;
  calls: number;
  successes: number;
}

interface Entry extends HeuristicHistory {
  readonly search: PrimalHeuristic;
  readonly allowance: Allowance;
  /** Whether its last call met new lazy rows. */
  hasLearnt: boolean;
}

/** Runs the heuristics, each within a share of the work that grows with its successes and shrinks with its failures. */
export class HeuristicSchedule {
  /** The cheapest first. */
  private readonly entries: Entry[];

  constructor(
    private readonly state: SearchState,
    solveSubMilp: SubMilpSolver | undefined,
  ) {
    const entries = (allowance: Allowance, searches: PrimalHeuristic[]): Entry[] =>
      searches.map((search) => ({ search, allowance, spent: 0, calls: 0, successes: 0, hasLearnt: false }));
    const neighbourhoods = [roundings, agreements, cheapColumns];
    this.entries = [
      ...entries(ROUNDING, [roundingWithPropagation, repair]),
      ...entries(DIVING, [upwards, byLocks, guided, byPseudocosts].map(diving)),
      ...entries(
        NEIGHBOURHOOD,
        solveSubMilp ? neighbourhoods.map((each) => neighbourhoodSearch(each, solveSubMilp)) : [],
      ),
    ];
  }

  get history(): HeuristicHistory[] {
    return this.entries.map(({ spent, calls, successes }) => ({ spent, calls, successes }));
  }

  set history(history: readonly HeuristicHistory[]) {
    for (const [place, entry] of this.entries.entries()) Object.assign(entry, history[place]);
  }

  /** Runs those that are due at the current node, and returns to it. False if it has been settled meanwhile. */
  async run(optimum: LpOptimum, basis: SavedBasis | undefined, occasion: Occasion): Promise<boolean> {
    const { state } = this;
    const { subproblem, incumbent, lp, pool } = state;
    const { node } = subproblem;
    const known = pool.pluginRowCount;
    let hasDived = false;
    for (const entry of this.entries) {
      if (!this.isDue(entry, occasion, hasDived)) continue;
      // An LP point that has just turned out to violate lazy rows is not worth the dearer heuristics.
      const mayBeOutdated = occasion !== 'tree' && entry.allowance !== ROUNDING && this.learnsFromCandidates;
      if (mayBeOutdated && pool.pluginRowCount > known && pool.cutsOff(optimum.values)) break;
      if ((node.depth === 0 && state.isWithinGap(node.bound)) || (await state.run.checkpoint())) break;
      if (basis && entry.allowance !== NEIGHBOURHOOD) lp.restoreBasis(basis);
      await this.call(entry, optimum);
      hasDived ||= entry.allowance === DIVING;
      subproblem.leave(node.depth);
      if (node.bound > incumbent.cutoff || !subproblem.enter(node)) return false;
    }
    return true;
  }

  /** Whether there are lazy rows that only candidates can bring to light. */
  private get learnsFromCandidates(): boolean {
    const { callbacks } = this.state;
    return callbacks.kinds.has('lazy') && !callbacks.separateLazy;
  }

  /** Whether branching has led to the current node without raising the bound, so that only a solution can help. */
  private get isLevelWithRoot(): boolean {
    const { incumbent, subproblem, rootOptimum } = this.state;
    const rootBound = incumbent.roundBound(rootOptimum?.objective ?? -Infinity);
    return subproblem.depth > 0 && incumbent.roundBound(subproblem.node.bound) <= rootBound;
  }

  private async call(entry: Entry, optimum: LpOptimum): Promise<void> {
    const { incumbent, work, pool } = this.state;
    const before = { work: work.done, value: incumbent.value, rows: pool.pluginRowCount };
    const budget = this.baseBudget(entry.allowance);
    await entry.search(this.state, optimum, budget + GROWTH * work.done);
    entry.spent += Math.max(work.done - before.work, LEAST_CHARGE * budget);
    entry.calls++;
    if (incumbent.value < before.value) entry.successes++;
    entry.hasLearnt = pool.pluginRowCount > before.rows;
  }

  private baseBudget({ iterations, outright }: Allowance): number {
    return iterations * this.state.lp.size + outright;
  }

  private isDue(entry: Entry, occasion: Occasion, hasDived: boolean): boolean {
    const { incumbent, callbacks, work, pool } = this.state;
    const { allowance, spent, calls, successes } = entry;
    const isSolved = incumbent.point !== undefined;
    const isServed = isSolved && (callbacks.kinds.has('heuristic') || this.state.isMostlySeparated);
    if (entry.search === repair) {
      // Its solutions are poor, so once there is one it runs only for the lazy rows that it meets.
      const mayLearn = this.learnsFromCandidates && (calls === 0 || pool.pluginRowCount > 0);
      if (isSolved && !mayLearn) return false;
      if (mayLearn && entry.hasLearnt && occasion !== 'tree' && !isServed) return true;
    }
    const isFurtherDive = allowance === DIVING && hasDived;
    // The opening wants any solution, quickly.
    if (occasion === 'opening' && allowance !== ROUNDING && (allowance !== DIVING || hasDived || isSolved))
      return false;

    const isUrgent = !isSolved || (allowance === DIVING && this.isLevelWithRoot);
    const urgency = isUrgent ? URGENCY.unsolved : isServed ? URGENCY.served : 1;
    const merit = Math.min((1 + REWARD * successes) / (1 + calls / PATIENCE), MOST_MERIT);
    // On credit, its share need only cover the calls that have been made, and not the next.
    const deservesCredit = (occasion !== 'tree' && !isFurtherDive) || (calls === 0 && !isSolved);
    const isOnCredit = deservesCredit && !isServed && work.done >= CREDIT_WORTHINESS * allowance.outright;
    const price = calls > 0 ? spent / calls : LEAST_CHARGE * this.baseBudget(allowance);
    return spent + (isOnCredit ? 0 : price) <= allowance.share * urgency * merit * work.done;
  }
}
