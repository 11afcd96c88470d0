import { MAX_SDP_ORDER } from '../../esc/relaxation.js';
import type { OpenNode } from '../../search/tree/index.js';
import type { Random } from '../../support/random.js';
import { FIRST_EFFORT, type Player } from '../rounds.js';
import { SDP_START_UP_WORK, sdpIterationWork, sdpTreeCapacity } from '../sdp-tree.js';
import type { SearchSettings } from '../search-options.js';
import { bitsetSearch, MAX_BITSET_ORDER } from './bitset/search.js';
import { partialCliqueCover } from './bounds/clique-cover.js';
import { clusterBound } from './bounds/clusters.js';
import { annealStableSet } from './heuristics/annealing.js';
import { offerSet, type Piece } from './piece.js';
import type { SdpSubproblem } from './sdp/search.js';
import { type Subproblem, wholeGraph } from './subproblem.js';

/** Up to this order the bitset search opens with a short turn, which settles many graphs before annealing has warmed up. */
const OPENING_ORDER = 400;
const OPENING_WORK = 2e6;
/** A root SDP is tried once the effort of a round would pay for this many iterations. */
const SDP_ROOT_ITERATIONS = 100;
/** A relaxation whose bound exceeds the incumbent by no more than this many vertices gets a full share of the effort. */
const PROMISING_GAP = 3;
/** Loading and warming up the LP solver. */
const LP_START_UP_WORK = 1e8;
/** The work of the root's cutting loop, over the square of the number of rows. */
const LP_ROOT_WORK = 60;
/** LP solvers tell values apart only up to about this ratio. */
const LP_RESOLUTION = 1e6;

/**
 * The exact methods for one connected graph. Which will win is hard to foresee, so they take turns, in rounds of
 * growing effort. A relaxation joins once the effort would pay for its root, and stays if that leaves a small gap.
 */
export class Portfolio implements Player {
  private bitsetNodes: OpenNode<Subproblem>[];
  private sdpNodes: OpenNode<SdpSubproblem>[];
  private sdpBound: number | undefined;
  private lpBound: number | undefined;
  private cliques: number[][] | undefined;
  private triedClusters = false;

  constructor(
    private readonly piece: Piece,
    private readonly settings: SearchSettings,
    private readonly random: Random,
  ) {
    const root = { bound: piece.standing.bound, subproblem: wholeGraph(piece.graph.vertexCount) };
    this.bitsetNodes = [root];
    // Unbounded, so that the root's own bound can be read off the outcome.
    this.sdpNodes = [{ ...root, bound: Infinity }];
  }

  get standing(): Piece['standing'] {
    return this.piece.standing;
  }

  async playRound(effort: number): Promise<void> {
    const { graph, standing } = this.piece;
    if (effort === FIRST_EFFORT && graph.vertexCount <= OPENING_ORDER) await this.searchWithBitsets(OPENING_WORK);
    if (standing.proven) return;
    await this.searchWithBitsets(effort, () => this.prepare(effort));
    if (!standing.settled && this.sdpBound !== undefined) await this.searchWithSdps(effort);
  }

  /** The methods that keep to one thread. */
  private async prepare(effort: number): Promise<void> {
    const { standing } = this.piece;
    if (this.settings.heuristics) await this.anneal(effort);
    if (effort === FIRST_EFFORT) return;
    if (!standing.settled) await this.boundByClusters(effort);
    if (!standing.settled) await this.branchAndCut(effort);
    if (!standing.settled && this.sdpBound === undefined) await this.searchWithSdps(effort);
  }

  /** The larger the graph, the less likely a proof, and the more the local search deserves. */
  private async anneal(effort: number): Promise<void> {
    const { graph, weights, standing } = this.piece;
    const { board, incumbent, bound: target } = standing;
    const n = graph.vertexCount;
    const share = Math.min(8, (n / 2500) ** 2);
    const work = Math.max(share * effort, Math.min(60 * n * n, effort / 20, 1e7));
    board.note('annealing');
    const control = { run: board.run, random: this.random, work, target };
    offerSet(this.piece, await annealStableSet(graph, weights, control, incumbent.solution));
  }

  private async searchWithBitsets(workLimit: number, chores = async (): Promise<void> => {}): Promise<void> {
    const { graph, weights, standing } = this.piece;
    if (graph.vertexCount > MAX_BITSET_ORDER) return chores();
    const instance = { start: graph.start, neighbor: graph.neighbor, weights, complemented: false };
    const outcome = await standing.searchAfter(chores, bitsetSearch, { instance, open: this.bitsetNodes, workLimit });
    if (outcome?.nodes) standing.board.note('bitset search');
    this.bitsetNodes = outcome?.open ?? this.bitsetNodes;
  }

  private async boundByClusters(effort: number): Promise<void> {
    const { graph, weights, standing } = this.piece;
    if (this.triedClusters || effort < 1000 * graph.edgeCount) return;
    this.triedClusters = true;
    const { board } = standing;
    const bound = await clusterBound(graph, weights, standing.cutoff, { run: board.run, random: this.random });
    if (bound < standing.bound) board.note('cluster bound');
    standing.tighten(bound);
  }

  private async branchAndCut(effort: number): Promise<void> {
    const { graph, standing } = this.piece;
    const isLastResort = graph.vertexCount > MAX_BITSET_ORDER;
    const nodeWork = graph.vertexCount * graph.edgeCount * 10;
    if (effort < LP_START_UP_WORK + nodeWork) return;
    if (standing.step > 0 && standing.bound > LP_RESOLUTION * standing.step) return;
    this.cliques ??= await partialCliqueCover(graph, standing.board.run);
    if (standing.settled) return;
    if (effort < LP_ROOT_WORK * this.cliques.length ** 2 && !isLastResort) return;
    const share = isLastResort ? 1 : this.shareFor(this.lpBound ?? this.leastLpBound(this.cliques));
    const nodeLimit = Math.floor((share * effort) / (nodeWork + 1e6));
    if (nodeLimit < 1 || (this.lpBound === undefined && share < 1)) return;
    standing.board.note('branch-and-cut');
    const { runBranchAndCut } = await import('./branch-and-cut.js');
    const limits = { nodeLimit: this.lpBound === undefined ? 1 : nodeLimit, heuristics: this.settings.heuristics };
    this.lpBound = await runBranchAndCut(this.piece, this.cliques, limits);
  }

  /** The value of a point that no clique of the cover and no odd cycle cuts off. */
  private leastLpBound(cliques: readonly (readonly number[])[]): number {
    const { weights } = this.piece;
    const divisor = new Int32Array(weights.length).fill(3);
    for (const clique of cliques) {
      for (const vertex of clique) divisor[vertex] = Math.max(divisor[vertex], clique.length);
    }
    return weights.reduce((total, weight, vertex) => total + weight / divisor[vertex], 0);
  }

  /** The first turn is the root alone. */
  private async searchWithSdps(effort: number): Promise<void> {
    const { graph, weights, standing } = this.piece;
    const { backend, heuristics } = this.settings;
    const rootWork = SDP_ROOT_ITERATIONS * sdpIterationWork(graph.vertexCount) + SDP_START_UP_WORK;
    const share = this.sdpBound === undefined ? 1 : this.shareFor(this.sdpBound);
    if (graph.vertexCount > MAX_SDP_ORDER || share * effort < rootWork) return;
    standing.board.note('semidefinite bounds');
    const { sdpSearch, ENUMERATION_ORDER } = await import('./sdp/search.js');
    const isRoot = this.sdpBound === undefined;
    const outcome = await standing.search(sdpSearch(backend), {
      instance: { graph, weights, method: 'auto' as const, heuristics, enumerationOrder: ENUMERATION_ORDER },
      open: this.sdpNodes,
      workLimit: isRoot ? 1 : share * effort,
      capacity: sdpTreeCapacity(graph.vertexCount),
    });
    this.sdpNodes = outcome.open;
    this.sdpBound = outcome.bound;
  }

  /** A tree grows exponentially with the gap at its root, so the share falls likewise. */
  private shareFor(bound: number): number {
    const { value, solution } = this.piece.standing.incumbent;
    const gapInVertices = value > 0 ? ((bound - value) * solution.length) / value : 0;
    return Math.min(1, 3 ** (Math.max(PROMISING_GAP, 0.02 * solution.length) - gapInVertices));
  }
}
