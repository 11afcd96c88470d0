import type { CompactGraph } from '../../../graph/compact-graph.js';
import type { Random } from '../../../support/random.js';
import type { LocalSearchControl } from '../../local-search.js';
import { descend, type Recoloring } from './descent.js';
import { dsatur } from './dsatur.js';

/** A proper colouring with no more colours than `start`, by TabuCol. */
export function tabuColoring(
  graph: CompactGraph,
  control: LocalSearchControl,
  start: Int32Array = dsatur(graph),
): Promise<Int32Array> {
  return descend(ClashRemoval, graph, control, start);
}

/** TabuCol (Hertz and de Werra; tenure by Galinier and Hao): recolour clashing vertices until no clash is left. */
export class ClashRemoval implements Recoloring {
  readonly colors: Int32Array;
  /** Edges whose ends share a colour. */
  private clashes = 0;
  private fewestClashes: number;
  private iteration = 0;
  /** At `vertex * count + color`: the vertex's neighbours of that colour. */
  private readonly around: Int32Array;
  private readonly tabuUntil: Float64Array;
  private readonly clashing: number[] = [];
  private readonly placeInClashing: Int32Array;

  constructor(
    private readonly graph: CompactGraph,
    start: Int32Array,
    private readonly count: number,
    private readonly random: Random,
  ) {
    const colors = start.map((color) => (color < count ? color : random.below(count)));
    this.colors = colors;
    this.around = new Int32Array(graph.vertexCount * count);
    this.tabuUntil = new Float64Array(graph.vertexCount * count);
    this.placeInClashing = new Int32Array(graph.vertexCount).fill(-1);
    graph.tail.forEach((tail, edge) => {
      const head = graph.head[edge];
      this.around[tail * count + colors[head]]++;
      this.around[head * count + colors[tail]]++;
      if (colors[tail] === colors[head]) this.clashes++;
    });
    for (let vertex = 0; vertex < graph.vertexCount; vertex++) this.relist(vertex);
    this.fewestClashes = this.clashes;
  }

  get isProper(): boolean {
    return this.clashes === 0;
  }

  advance(work: number): number {
    const { count, clashing } = this;
    let done = 0;
    while (this.clashes > 0 && done < work) {
      this.iteration++;
      done += 10 + clashing.length * count;
      const move = this.bestMove();
      if (move >= 0) done += this.recolor(Math.floor(move / count), move % count);
    }
    return done;
  }

  /** The table index of the best move that is not tabu or sets a record, ties broken at random; -1 without one. */
  private bestMove(): number {
    const { around, tabuUntil, colors, count, iteration } = this;
    const record = this.fewestClashes - this.clashes;
    let best = -1;
    let bestChange = this.graph.vertexCount;
    let ties = 0;
    for (const vertex of this.clashing) {
      const row = vertex * count;
      const current = row + colors[vertex];
      const now = around[current];
      for (let move = row; move < row + count; move++) {
        const change = around[move] - now;
        if (change > bestChange || move === current || (tabuUntil[move] > iteration && change >= record)) continue;
        ties = change < bestChange ? 1 : ties + 1;
        bestChange = change;
        if (ties === 1 || this.random.below(ties) === 0) best = move;
      }
    }
    return best;
  }

  private recolor(vertex: number, color: number): number {
    const { around, colors, count } = this;
    const { start, neighbor } = this.graph;
    const old = colors[vertex];
    this.clashes += around[vertex * count + color] - around[vertex * count + old];
    this.fewestClashes = Math.min(this.fewestClashes, this.clashes);
    this.tabuUntil[vertex * count + old] = this.iteration + 1 + this.random.below(10) + 0.6 * this.clashing.length;
    colors[vertex] = color;
    for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) {
      const other = neighbor[slot];
      around[other * count + old]--;
      around[other * count + color]++;
      if (colors[other] === old || colors[other] === color) this.relist(other);
    }
    this.relist(vertex);
    return start[vertex + 1] - start[vertex];
  }

  private relist(vertex: number): void {
    const { clashing, placeInClashing } = this;
    const place = placeInClashing[vertex];
    if (this.around[vertex * this.count + this.colors[vertex]] > 0) {
      if (place < 0) placeInClashing[vertex] = clashing.push(vertex) - 1;
    } else if (place >= 0) {
      const last = clashing[clashing.length - 1];
      clashing[place] = last;
      placeInClashing[last] = place;
      placeInClashing[vertex] = -1;
      clashing.pop();
    }
  }
}
