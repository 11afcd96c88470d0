import type { CompactGraph } from '../../../graph/compact-graph.js';
import { cutWeight } from '../../../graph/weights.js';
import type { Labels } from '../partition.js';

/** Above this many vertex-part pairs, weights to parts are summed when asked for instead of kept in a table. */
const TABLE_LIMIT = 4_000_000;
/** A search does not go on from a vertex with far more neighbours than this, but waits there for the others. */
const HUB_DEGREE = 1000;

/** A partition into connected parts that stays one while vertices move, each with the pieces that hang on it. */
export class MovingPartition {
  readonly labels: Labels;
  weight: number;
  /** Edges looked at so far: a clock that repeats exactly. */
  work = 0;
  /** After `gather`, its first `groupSize` entries are the vertices that have to move together. */
  readonly group: Int32Array;
  groupSize = 0;
  private readonly table: Float64Array | undefined;
  private readonly queue: Int32Array;
  /** A vertex was reached by the latest `gather` if its mark equals `stamp`, and is in the group if it is one more. */
  private readonly mark: Float64Array;
  private stamp = 0;
  /** The search that reached a vertex; searches that meet are merged. */
  private readonly search: Int32Array;
  private readonly mergedInto: Int32Array;
  private readonly waiting: Int32Array;

  constructor(
    private readonly graph: CompactGraph,
    private readonly parts: number,
    labels: Labels,
  ) {
    const { vertexCount, edgeCount, tail, head, weight } = graph;
    this.labels = labels.slice();
    this.weight = cutWeight(graph, labels);
    this.group = new Int32Array(vertexCount);
    this.queue = new Int32Array(vertexCount);
    this.mark = new Float64Array(vertexCount);
    this.search = new Int32Array(vertexCount);
    this.mergedInto = new Int32Array(vertexCount);
    this.waiting = new Int32Array(vertexCount);
    if (vertexCount * parts > TABLE_LIMIT) return;
    this.table = new Float64Array(vertexCount * parts);
    for (let edge = 0; edge < edgeCount; edge++) {
      this.table[tail[edge] * parts + labels[head[edge]]] += weight[edge];
      this.table[head[edge] * parts + labels[tail[edge]]] += weight[edge];
    }
  }

  /** The weight of the edges from a vertex into a part. */
  weightTo(vertex: number, part: number): number {
    if (this.table) return this.table[vertex * this.parts + part];
    const { start, neighbor, incidentEdge, weight } = this.graph;
    let total = 0;
    for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) {
      if (this.labels[neighbor[slot]] === part) total += weight[incidentEdge[slot]];
    }
    this.work += start[vertex + 1] - start[vertex];
    return total;
  }

  /**
   * Finds what has to leave with `vertex` for the rest of its part to stay connected. One search starts at each
   * neighbour and all advance together, so the piece that stays is never walked further than those that go.
   * False if the part would be empty, or if `reach` vertices did not settle the matter.
   */
  gather(vertex: number, reach: number): boolean {
    const { labels, queue, mark, search, mergedInto, waiting } = this;
    const { start, neighbor } = this.graph;
    const part = labels[vertex];
    this.stamp += 2;
    const { stamp } = this;
    let size = 0;
    for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) {
      const next = neighbor[slot];
      if (labels[next] !== part) continue;
      mark[next] = stamp;
      search[next] = size;
      mergedInto[size] = size;
      waiting[size] = 1;
      queue[size++] = next;
    }
    this.work += start[vertex + 1] - start[vertex];
    if (size === 0) return false;

    let done = 0;
    let anyFinished = false;
    for (let running = size; running > 1; done++) {
      if (done === reach || done === size) return false;
      const current = queue[done];
      if (start[current + 1] - start[current] > HUB_DEGREE + reach) continue;
      const own = this.leader(search[current]);
      for (let slot = start[current]; slot < start[current + 1]; slot++) {
        const next = neighbor[slot];
        if (labels[next] !== part || next === vertex) continue;
        if (mark[next] !== stamp) {
          mark[next] = stamp;
          search[next] = own;
          waiting[own]++;
          queue[size++] = next;
          continue;
        }
        const other = this.leader(search[next]);
        if (other === own) continue;
        mergedInto[other] = own;
        waiting[own] += waiting[other];
        running--;
      }
      this.work += 2 + start[current + 1] - start[current];
      if (--waiting[own] === 0 && running > 1) {
        running--;
        anyFinished = true;
      } else if (running === 1) waiting[own]++;
    }

    this.groupSize = 0;
    this.enlist(vertex);
    for (let position = 0; anyFinished && position < done; position++) {
      if (waiting[this.leader(search[queue[position]])] === 0) this.enlist(queue[position]);
    }
    return true;
  }

  /** What the cut gains if the gathered group joins `target`. */
  gain(target: number): number {
    const { group, groupSize, labels, mark, stamp } = this;
    const { start, neighbor, incidentEdge, weight } = this.graph;
    const vertex = group[0];
    let gain = this.weightTo(vertex, labels[vertex]);
    for (let position = 0; position < groupSize; position++) gain -= this.weightTo(group[position], target);
    for (let slot = start[vertex]; groupSize > 1 && slot < start[vertex + 1]; slot++) {
      if (mark[neighbor[slot]] === stamp + 1) gain -= weight[incidentEdge[slot]];
    }
    return gain;
  }

  /** Moves the gathered group to `target`, which it must touch. */
  move(target: number): void {
    const { group, groupSize, labels, table, parts } = this;
    const { start, neighbor, incidentEdge, weight } = this.graph;
    const source = labels[group[0]];
    this.weight += this.gain(target);
    for (let position = 0; position < groupSize; position++) {
      const vertex = group[position];
      labels[vertex] = target;
      for (let slot = start[vertex]; table && slot < start[vertex + 1]; slot++) {
        table[neighbor[slot] * parts + source] -= weight[incidentEdge[slot]];
        table[neighbor[slot] * parts + target] += weight[incidentEdge[slot]];
      }
      this.work += start[vertex + 1] - start[vertex];
    }
  }

  private enlist(vertex: number): void {
    this.mark[vertex] = this.stamp + 1;
    this.group[this.groupSize++] = vertex;
  }

  private leader(search: number): number {
    const { mergedInto } = this;
    let leader = search;
    while (mergedInto[leader] !== leader) leader = mergedInto[leader];
    mergedInto[search] = leader;
    return leader;
  }
}
