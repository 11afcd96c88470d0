import type { CompactGraph } from '../../../graph/compact-graph.js';
import type { EliminationOrder } from '../../../graph/elimination-order.js';
import { forestBounds } from '../bounds/forest.js';
import { ceiling } from '../bounds/loss.js';
import { cutWeight, type Labels, piecesOf } from '../partition.js';
import type { Subgraph } from './reductions.js';

/** What is known of a block's best cut into one number of parts. */
export interface Entry {
  readonly parts: number;
  /** The weight of `labels`; `-Infinity` without them. */
  lower: number;
  upper: number;
  labels?: Labels;
  /** The steps of the schedule that it has been through. */
  stage: number;
  /** The table limit with which its neighbourhood was last searched. */
  searchedWith?: number;
}

/** A subgraph that can be cut independently of the others, once it is told how many parts to make. */
export class Block {
  readonly graph: CompactGraph;
  /** Entry i is for i more parts than the block has components. */
  readonly entries: readonly Entry[];
  /** The best tree decomposition so far, if one was asked for. */
  elimination?: EliminationOrder;
  /** The heaviest cut found when connectivity is ignored, if one was asked for. */
  maxCut?: number;
  private readonly leastWeight: number;

  constructor(
    readonly subgraph: Subgraph,
    mostSplits: number,
    useForestBound: boolean,
  ) {
    const { graph } = subgraph;
    const components = piecesOf(graph, () => true);
    const bounds = useForestBound ? forestBounds(graph) : undefined;
    const positive = ceiling(graph, graph.vertexCount);
    this.graph = graph;
    this.leastWeight = graph.weight.reduce((least, weight) => Math.min(least, weight));
    this.entries = Array.from(
      { length: Math.min(mostSplits, graph.vertexCount - components.count) + 1 },
      (_, splits) => {
        const parts = components.count + splits;
        if (splits === 0) return { parts, lower: 0, upper: 0, labels: components.labels(), stage: 0 };
        return { parts, lower: -Infinity, upper: bounds?.[parts] ?? positive, stage: 0 };
      },
    );
  }

  /** Takes a partition into any number of connected parts. True if it is the best so far for that number. */
  offer(labels: Labels): boolean {
    const entry = this.entries[new Set(labels).size - this.entries[0].parts];
    const weight = cutWeight(this.graph, labels);
    if (!entry || weight < entry.lower) return false;
    const improved = weight > entry.lower;
    // An equal one is taken too, so that searches from it drift across plateaus.
    entry.labels = labels;
    entry.lower = weight;
    entry.upper = Math.max(entry.upper, weight);
    return improved;
  }

  /** Without negative weights, one more part always gains an edge, so a bound also bounds the entries below it. */
  limit(entry: Entry, upper: number): void {
    entry.upper = upper;
    if (this.leastWeight < 0) return;
    for (const below of this.entries.slice(0, this.entries.indexOf(entry))) {
      below.upper = Math.max(
        below.lower,
        Math.min(below.upper, upper - this.leastWeight * (entry.parts - below.parts)),
      );
    }
  }
}
