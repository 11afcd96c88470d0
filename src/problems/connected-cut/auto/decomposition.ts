/**
 * A partition into connected parts leaves each biconnected block in connected parts, and any such choices fit
 * together: the number of parts is that of the components, plus the splits made in each block. This holds for weights
 * of any sign. A bridge is one split, so the bridges are simply taken heaviest first.
 */
import { biconnectedBlocks } from '../../../graph/blocks.js';
import type { CompactGraph } from '../../../graph/compact-graph.js';
import { type Labels, piecesOf } from '../partition.js';
import { type Selection, usesShortcut } from '../techniques.js';
import { Allocation } from './allocation.js';
import { Block, type Entry } from './block.js';
import { shortenChains, subgraphOf } from './reductions.js';

/** A graph whose knapsack would take more steps than this is left whole. */
const ALLOCATION_LIMIT = 20_000_000;

export class Decomposition {
  readonly blocks: readonly Block[];
  /** The reductions that changed something. */
  readonly reductions: string[] = [];
  private readonly bridges: readonly number[];
  /** Entry i: the weight of the i heaviest bridges. */
  private readonly bridgeWeights = [0];

  /** `splits` is the number of parts wanted less the number of components. */
  constructor(
    private readonly graph: CompactGraph,
    private readonly splits: number,
    selection: Selection,
  ) {
    const { bridges, cyclic } = separate(graph, splits, usesShortcut(selection, 'blocks'));
    if (bridges.length > 0 || cyclic.length > 1) this.reductions.push('blocks');
    this.bridges = bridges.sort((a, b) => graph.weight[b] - graph.weight[a]);
    for (const [count, edge] of bridges.entries())
      this.bridgeWeights.push(this.bridgeWeights[count] + graph.weight[edge]);

    const whole = cyclic.map((edges) => subgraphOf(graph, edges));
    const shortened = usesShortcut(selection, 'series-reduction')
      ? whole.map((each) => shortenChains(each, splits))
      : whole;
    if (shortened.some((each, block) => each !== whole[block])) this.reductions.push('series-reduction');
    this.blocks = shortened.map((each) => new Block(each, splits, usesShortcut(selection, 'forest-bound')));
  }

  /** The best way to share out the splits, if each entry is worth that side of its range. */
  allocate(side: keyof Pick<Entry, 'lower' | 'upper'>): Allocation {
    const tables = this.blocks.map(({ entries }) => entries.map((entry) => entry[side]));
    return new Allocation(this.bridgeWeights, tables, this.splits);
  }

  /** The best partition of the whole graph that the blocks' partitions make. */
  compose(): Labels | undefined {
    const allocation = this.allocate('lower');
    if (allocation.best === -Infinity) return undefined;
    const isCut = new Uint8Array(this.graph.edgeCount);
    let left = this.splits;
    allocation.shares().forEach((share, block) => {
      const { subgraph, graph, entries } = this.blocks[block];
      const labels = entries[share].labels as Labels;
      for (const [own, edge] of subgraph.edges.entries())
        isCut[edge] = Number(labels[graph.tail[own]] !== labels[graph.head[own]]);
      left -= share;
    });
    for (const edge of this.bridges.slice(0, left)) isCut[edge] = 1;
    return piecesOf(this.graph, (edge) => !isCut[edge]).labels();
  }
}

function separate(graph: CompactGraph, splits: number, intoBlocks: boolean): { bridges: number[]; cyclic: number[][] } {
  const whole = { bridges: [], cyclic: graph.edgeCount > 0 ? [[...graph.weight.keys()]] : [] };
  if (!intoBlocks) return whole;
  const blocks = biconnectedBlocks(graph);
  const cyclic = blocks.filter((edges) => edges.length > 1);
  const steps = cyclic.reduce((total, edges) => total + splits * Math.min(splits, edges.length), 0);
  return steps > ALLOCATION_LIMIT ? whole : { bridges: blocks.filter((edges) => edges.length === 1).flat(), cyclic };
}
