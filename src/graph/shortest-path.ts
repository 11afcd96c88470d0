import { Heap } from '../support/heap.js';

/** Calls `visit` for each arc that leaves `node`. The tag tells the arc apart in a path. */
export type Arcs = (node: number, visit: (next: number, length: number, tag: number) => void) => void;

/** Dijkstra's algorithm on a graph given by a function. A search costs only as much as it explores. */
export class PathFinder {
  /** Arcs looked at so far. */
  work = 0;
  private readonly distance: Float64Array;
  private readonly previous: Int32Array;
  private readonly tagInto: Int32Array;

  /** No length may be negative. */
  constructor(
    nodeCount: number,
    private readonly arcs: Arcs,
  ) {
    this.distance = new Float64Array(nodeCount).fill(Infinity);
    this.previous = new Int32Array(nodeCount);
    this.tagInto = new Int32Array(nodeCount);
  }

  /** The tags along a shortest path to a goal, from its end; `undefined` if none is shorter than `limit`. */
  find(source: number, isGoal: (node: number, distance: number) => boolean, limit: number): number[] | undefined {
    const { distance, previous, tagInto } = this;
    const queue = new Heap<{ node: number; distance: number }>((a, b) => a.distance < b.distance);
    const reached = [source];
    let current = source;
    const visit = (next: number, length: number, tag: number): void => {
      this.work++;
      const through = distance[current] + length;
      if (through >= limit || through >= distance[next]) return;
      distance[next] = through;
      previous[next] = current;
      tagInto[next] = tag;
      reached.push(next);
      queue.push({ node: next, distance: through });
    };
    distance[source] = 0;
    queue.push({ node: source, distance: 0 });
    let path: number[] | undefined;
    for (let top = queue.pop(); top && !path; top = queue.pop()) {
      current = top.node;
      if (top.distance > distance[current]) continue;
      if (isGoal(current, top.distance)) path = this.pathTo(current, source);
      else this.arcs(current, visit);
    }
    for (const node of reached) distance[node] = Infinity;
    return path;
  }

  private pathTo(goal: number, source: number): number[] {
    const tags: number[] = [];
    for (let node = goal; node !== source; node = this.previous[node]) tags.push(this.tagInto[node]);
    return tags;
  }
}
