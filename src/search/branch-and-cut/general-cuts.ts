import type { LpOptimum } from '../../backend/incremental-lp.js';
import { TOLERANCE } from '../../model/feasibility.js';
import type { SparseRow } from '../../model/formulation.js';
import { Relaxation } from './cuts/relaxation.js';
import { type Quota, selectCuts } from './cuts/selection.js';
import type { CutFamily, Separator } from './cuts/separator.js';
import type { PooledRow } from './node.js';
import type { SearchState } from './search-state.js';
import { LONGEST_STRETCH } from './work.js';

/** The cuts that a round may add. */
const ROWS_PER_ROUND = { root: 200, tree: 20 };
/** A round may add non-zeros up to the work of this many LP iterations. */
const NON_ZEROS_PER_ROUND = 2;
const MOST_PARALLEL = 0.85;
/** A longer cut, in terms and as a share of the columns, slows every later LP by more than it tends to bring. */
const LONGEST_CUT = { terms: 40, share: 0.1 };
/** A family may work as much in one round as this many simplex iterations would. */
const FAMILY_ITERATIONS = 200;
/** A family that gave nothing twice in a row sits out one round, then two, and so on up to this many. */
const LONGEST_PAUSE = 8;
/** Rounds end after this many in a row that each close under this share of the gap. */
const STALLS = 3;
const LEAST_PROGRESS = 0.005;
/** The share of all work for new cuts in the tree, if they pay there every time. They pay by closing this share of a node's gap. */
const TREE_SHARE = 0.1;
const TREE_PROGRESS = 0.05;
/** How much one node counts in the running estimate of how often they pay. Its floor is high, since cuts serve later nodes too. */
const TREE_LEARNING_RATE = 0.2;
const LEAST_TREE_YIELD = 0.6;

interface Family {
  readonly separator: Separator;
  pause: number;
  roundsToSkip: number;
}

interface Candidate {
  readonly row: SparseRow;
  readonly pooled?: PooledRow;
  readonly family?: Family;
}

/** What the cuts have added to the root's bound, what they have cost in the tree, and how often they pay there. */
export interface CutHistory {
  rootGain: number;
  treeWork: number;
  treeYield: number;
}

/** Runs the general cut families for as long as, and as often as, they are seen to raise the bound. */
export class GeneralCuts {
  /** What they have added to the bound of the current node. */
  gain = 0;
  history: CutHistory = { rootGain: 0, treeWork: 0, treeYield: LEAST_TREE_YIELD };
  private readonly relaxation: Relaxation;
  private readonly families: Family[];
  private roundsLeft = 0;
  private stalls = 0;
  private mayGenerate = false;
  /** The LP value before the last round, until its gain is known. */
  private before: number | undefined;
  private hasGeneratedInTree = false;

  constructor(
    private readonly state: SearchState,
    families: readonly CutFamily[],
  ) {
    this.relaxation = new Relaxation(state.lp, state.subproblem.global, state.work);
    this.families = families.map((family) => ({ separator: family(this.relaxation), pause: 0, roundsToSkip: 0 }));
  }

  /** After presolve, every family gets a new chance. */
  reset(): void {
    this.relaxation.implications.forget();
    for (const family of this.families) family.pause = family.roundsToSkip = 0;
  }

  beginRoot(rounds: number): void {
    this.begin(rounds, true);
  }

  /** In the tree there is one round where a plunge starts, and only if the cuts paid at the root. */
  beginNode(startsPlunge: boolean): void {
    const { history, state } = this;
    this.begin(
      startsPlunge && this.hasPaid ? 1 : 0,
      history.treeWork < TREE_SHARE * history.treeYield * state.work.done,
    );
  }

  /** Learns whether new cuts paid at a node of the tree, whose gap has come to `gap`. */
  endNode(gap: number): void {
    const { history } = this;
    if (!this.hasGeneratedInTree) return;
    const outcome = this.gain >= TREE_PROGRESS * gap ? 1 : LEAST_TREE_YIELD;
    history.treeYield += TREE_LEARNING_RATE * (outcome - history.treeYield);
    this.hasGeneratedInTree = false;
  }

  /** The cuts of the next round; none once it is not worth making. The LP must still be at `optimum`. */
  async next(optimum: LpOptimum): Promise<PooledRow[]> {
    const { pool, subproblem, work } = this.state;
    this.judgeLastRound(optimum.objective);
    if (this.roundsLeft-- <= 0 || this.stalls >= STALLS) return [];
    const pooled = pool.violated(optimum.values, 'general').map((each) => ({ row: each.row, pooled: each }));
    const due = this.mayGenerate ? this.families.filter((family) => family.roundsToSkip-- <= 0) : [];
    const workBefore = work.done;
    const generated = due.length > 0 ? await this.generate(due, optimum) : [];
    const chosen = selectCuts<Candidate>([...pooled, ...generated], optimum.values, this.quota(), work);
    for (const family of due) {
      family.pause = chosen.some((cut) => cut.family === family)
        ? 0
        : Math.min(2 * family.pause || 1, 2 * LONGEST_PAUSE);
      family.roundsToSkip = family.pause >> 1;
    }
    if (subproblem.depth > 0 && due.length > 0) {
      this.history.treeWork += work.done - workBefore;
      this.hasGeneratedInTree = true;
    }
    const rows = new Set(chosen.map((cut) => cut.pooled ?? pool.add(cut.row, 'general')));
    const fresh = [...rows].filter(({ position }) => position < 0);
    if (fresh.length > 0) this.before = optimum.objective;
    return fresh;
  }

  private get hasPaid(): boolean {
    const { incumbent, rootOptimum } = this.state;
    const gap = incumbent.point && rootOptimum ? incumbent.value - rootOptimum.objective : 0;
    return this.history.rootGain > TREE_PROGRESS * gap;
  }

  private begin(rounds: number, mayGenerate: boolean): void {
    this.roundsLeft = rounds;
    this.mayGenerate = mayGenerate;
    this.gain = this.stalls = 0;
    this.before = undefined;
  }

  private judgeLastRound(objective: number): void {
    const { subproblem, incumbent } = this.state;
    if (this.before === undefined) return;
    const gain = objective - this.before;
    this.before = undefined;
    this.gain += gain;
    if (subproblem.depth === 0 && gain > TOLERANCE) this.history.rootGain += gain;
    // A poor incumbent overstates the gap, and what the cuts have gained so far is then the better measure of it.
    const gap = Math.min(incumbent.value - objective, 2 * this.history.rootGain);
    this.stalls = gain > Math.max(LEAST_PROGRESS * gap, TOLERANCE) ? 0 : this.stalls + 1;
  }

  private async generate(families: readonly Family[], { values, duals }: LpOptimum): Promise<Candidate[]> {
    const { subproblem, lp, work, run } = this.state;
    const { relaxation } = this;
    const found: Candidate[] = [];
    relaxation.update(values, duals);
    relaxation.longestCut = LONGEST_CUT.terms + LONGEST_CUT.share * lp.columns.length;
    for (const family of families) {
      if (await run.checkpoint()) return [];
      relaxation.workLimit = work.done + Math.min(FAMILY_ITERATIONS * lp.size, LONGEST_STRETCH);
      for (const row of family.separator.separate(values, subproblem)) found.push({ row, family });
    }
    return found;
  }

  private quota(): Quota {
    const { subproblem, lp } = this.state;
    const rows = ROWS_PER_ROUND[subproblem.depth === 0 ? 'root' : 'tree'];
    return { rows, nonZeros: NON_ZEROS_PER_ROUND * lp.size, parallelism: MOST_PARALLEL };
  }
}
