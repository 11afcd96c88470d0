import { MAX_SDP_ORDER } from '../../esc/relaxation.js';
import type { CompactGraph } from '../../graph/compact-graph.js';
import type { OpenNode } from '../../search/tree/index.js';
import type { Random } from '../../support/random.js';
import { FIRST_EFFORT, type Player } from '../rounds.js';
import { SDP_START_UP_WORK, sdpIterationWork } from '../sdp-tree.js';
import type { SearchSettings } from '../search-options.js';
import { partialCliqueCover } from '../stable-set/bounds/clique-cover.js';
import { Standing } from '../standing.js';
import { backtrackingSearch, MAX_BACKTRACKING_ORDER, type PartialColoring } from './backtracking/search.js';
import { largeClique } from './bounds/clique.js';
import { mycielskiBound } from './bounds/mycielski.js';
import { colorCount } from './colors.js';
import { tabuColoring } from './heuristics/tabu.js';
import { SatAttempt } from './sat/search.js';

/** The semidefinite bound is tried once the effort of a round would pay for this many iterations. */
const SDP_ITERATIONS = 1000;
const MAX_MYCIELSKI_WORK = 1e8;
const MAX_COVER_WORK = 2e7;
/** At density 0.2, backtracking and clause learning get about equal time. */
const BACKTRACKING_SHARE = 12;
/** Shorter turns of clause learning are over before a worker has warmed up. */
const SHORT_TURN = 1e8;
/** What a worker adds to the speed of clause learning, as a share of backtracking that would be worth as much. */
const LEARNING_GAIN = 0.4;
/** Both searches resume where they paused, so long rounds are cut into turns: neither waits long to finish. */
const LONGEST_TURN = 1.6e8;
const WORK_PER_CLIQUE_NODE = 2e4;
/** Clause learning keeps some 100 bytes for each pair of vertex and colour, in each of two attempts. */
const MAX_SAT_VARIABLES = 5e6;

/**
 * The methods for one connected graph, which take turns in rounds of growing effort. Values are negated numbers of
 * colours, and a colouring that meets the scoreboard's bound is as good as any, for other parts need that many.
 */
export class Portfolio implements Player {
  private clique: readonly number[] = [];
  private cliques: number[][] | undefined;
  private partialColorings: OpenNode<PartialColoring>[] | undefined;
  /** By number of colours. */
  private readonly attempts = new Map<number, SatAttempt>();
  private triedSdp = false;

  constructor(
    private readonly graph: CompactGraph,
    readonly standing: Standing<Int32Array>,
    private readonly settings: SearchSettings,
    private readonly random: Random,
  ) {}

  async playRound(effort: number): Promise<void> {
    const { standing } = this;
    standing.tighten(-standing.board.bound);
    if (!standing.proven) await this.boundByCliques(effort);
    const turn = Math.min(effort, LONGEST_TURN);
    await this.takeTurns(turn, () => this.prepare(effort));
    for (let spent = turn; spent < effort && !standing.settled; spent += turn) await this.takeTurns(turn);
    if (standing.proven) this.attempts.clear();
  }

  /** The chores, and then a turn for each of the two searches. */
  private async takeTurns(effort: number, chores = async (): Promise<void> => {}): Promise<void> {
    const { board } = this.standing;
    const backtracks = this.graph.vertexCount <= MAX_BACKTRACKING_ORDER;
    // Backtracking spreads far better than clause learning, so it gets the workers while there is enough of it.
    const suitsWorkers = effort <= SHORT_TURN || this.backtrackingShare >= LEARNING_GAIN * (board.run.threads - 1);
    if (backtracks && suitsWorkers && board.hasSpareThreads) {
      await this.backtrackAfter(effort, () => chores().then(() => this.learn(effort, false)));
    } else {
      await (backtracks ? this.backtrackAfter(effort, chores) : chores());
      await this.learn(effort, board.run.threads > 1);
    }
  }

  /** The methods that grow no tree. */
  private async prepare(effort: number): Promise<void> {
    const { standing } = this;
    if (!standing.proven && this.settings.heuristics) await this.improve(effort);
    if (!standing.settled) await this.boundByMycielski(effort);
    if (!standing.settled && effort > FIRST_EFFORT) await this.boundBySdp(effort);
  }

  private async learn(effort: number, withWorkers: boolean): Promise<void> {
    const { standing } = this;
    while (!standing.settled && this.upper > this.lower + 1) {
      if (!(await this.decide(this.lower, effort / 4, withWorkers))) break;
    }
    if (!standing.settled) await this.decide(this.upper - 1, effort, withWorkers);
  }

  private get lower(): number {
    return -this.standing.bound;
  }

  private get upper(): number {
    return -this.standing.incumbent.value;
  }

  /** It grows with the density, as the lead of backtracking over clause learning does. */
  private get backtrackingShare(): number {
    return (BACKTRACKING_SHARE * this.graph.edgeCount) / this.graph.vertexCount ** 2;
  }

  private async boundByCliques(effort: number): Promise<void> {
    const { graph, standing } = this;
    const clique = await largeClique(graph, standing.board.run, Math.ceil(effort / 8 / WORK_PER_CLIQUE_NODE));
    if (clique.length <= this.clique.length) return;
    this.clique = clique;
    this.partialColorings = undefined;
    this.attempts.clear();
    standing.tighten(-clique.length);
  }

  private async improve(effort: number): Promise<void> {
    const { graph, standing, random } = this;
    const { board, incumbent } = standing;
    const share = Math.min(4, graph.vertexCount / 1000);
    const work = Math.min(share * effort, (graph.vertexCount ** 3 * effort) / FIRST_EFFORT);
    board.note('tabu search');
    const colors = await tabuColoring(graph, { run: board.run, random, work, target: this.lower }, incumbent.solution);
    standing.offer(-colorCount(colors), colors);
  }

  private async boundByMycielski(effort: number): Promise<void> {
    const { graph, standing } = this;
    const bound = await mycielskiBound(graph, this.lower, standing.board.run, Math.min(effort / 4, MAX_MYCIELSKI_WORK));
    if (bound > this.lower) standing.board.note('Mycielski bound');
    standing.tighten(-bound);
  }

  /** Aims at one colour more than is proven, and at the next as long as that succeeds. */
  private async boundBySdp(effort: number): Promise<void> {
    const { graph, standing, random } = this;
    const rootWork = SDP_ITERATIONS * sdpIterationWork(graph.vertexCount) + SDP_START_UP_WORK;
    if (this.triedSdp || graph.vertexCount > MAX_SDP_ORDER || effort < rootWork) return;
    this.triedSdp = true;
    standing.board.note('semidefinite bounds');
    const { coloringRelaxation, computeBound } = await import('../../esc/index.js');
    const target = (): number => this.lower + 1e-6;
    await computeBound(coloringRelaxation(graph), {
      method: 'auto',
      backend: this.settings.backend,
      run: standing.board.run,
      random,
      target: target(),
      onCycle: ({ bound }) => {
        standing.tighten(-bound);
        return standing.proven ? 0 : target();
      },
    });
  }

  private async backtrackAfter(effort: number, chores: () => Promise<void>): Promise<void> {
    const { graph, standing, clique } = this;
    const root = { bound: standing.bound, subproblem: clique.map((vertex, color) => [vertex, color] as const) };
    const outcome = await standing.searchAfter(chores, backtrackingSearch, {
      instance: graph,
      open: this.partialColorings ?? [root],
      workLimit: effort * this.backtrackingShare,
    });
    if (outcome?.nodes) standing.board.note('backtracking');
    this.partialColorings = outcome?.open;
  }

  /** Looks for a colouring with at most `colors` colours, then with fewer. False when the work runs out first. */
  private async decide(colors: number, workLimit: number, withWorkers: boolean): Promise<boolean> {
    const { graph, standing } = this;
    const { board } = standing;
    if (graph.vertexCount * colors > MAX_SAT_VARIABLES) return false;
    board.note('clause learning');
    const attempt = await this.attemptAt(colors);
    const unbeaten = { value: -colors - 1, solution: standing.incumbent.solution };
    const trial = new Standing(board, 1, unbeaten, standing.bound, ({ value, solution, bound }) => {
      if (value > unbeaten.value) standing.offer(value, solution);
      standing.tighten(bound);
    });
    const { problem, instance } = attempt.resume(withWorkers);
    const turn = { instance, open: attempt.open, workLimit, isMoot: () => standing.proven };
    attempt.open = (await trial.search(problem, turn)).open;
    return trial.proven;
  }

  private async attemptAt(colors: number): Promise<SatAttempt> {
    const { graph, clique, attempts } = this;
    this.cliques ??= await partialCliqueCover(graph, this.standing.board.run, MAX_COVER_WORK);
    for (const other of attempts.keys()) if (other !== this.lower && other !== this.upper - 1) attempts.delete(other);
    const attempt = attempts.get(colors) ?? new SatAttempt({ graph, colors, clique, cliques: this.cliques });
    attempts.set(colors, attempt);
    return attempt;
  }
}
