/**
 * Short odd cycles, after Barahona and Mahjoub. A walk may pass edge e by step 2e, which keeps its parity, or by step
 * 2e + 1, which changes it. The odd-cycle inequalities of cuts and of stable sets all say that no closed walk of odd
 * parity is shorter than 1, each for its own lengths of the steps.
 *
 * A search grows one tree of shortest paths from both ends of a first step. Every other step closes a walk with the
 * tree's paths to its ends. The parities of these walks add up along a cycle, so an odd cycle through the first step has
 * a step whose walk is odd too, and no longer. So the tree need only reach half as far as the cycle is long.
 */
import type { CompactGraph } from './compact-graph.js';

const LEAST_VIOLATION = 0.01;
/** Enough that of two equally violated cycles the shorter and stronger one is found. */
const LEAST_TOLL = 1e-7;
/** The clock is not looked at during a call, so once it has a cycle it looks at no more arcs than this. */
const WORK_LIMIT = 3e6;
const CYCLE_LIMIT = 1000;

export interface OddCycleSearch {
  /** By step. None is negative. */
  readonly lengths: Float64Array;
  /** The steps to close into cycles, the most promising first. */
  readonly firstSteps: Iterable<number>;
  /** Only the first step may change the parity. */
  readonly changesOnce?: boolean;
}

/** Distinct violated cycles, at most one for each first step; none only if no first step lies on one. */
export function* violatedOddCycles(graph: CompactGraph, search: OddCycleSearch): Generator<number[]> {
  const finder = new OddCycleFinder(graph, search);
  const seen = new Set<number>();
  for (const step of search.firstSteps) {
    if (seen.size === CYCLE_LIMIT || (seen.size > 0 && finder.work > WORK_LIMIT)) return;
    const cycle = finder.find(step, 1 - LEAST_VIOLATION);
    if (!cycle || seen.has(cycleKey(cycle))) continue;
    seen.add(cycleKey(cycle));
    yield cycle;
  }
}

/** A hash of the steps, whatever their order. */
export function cycleKey(steps: readonly number[]): number {
  let key = 0;
  for (const step of steps) {
    const mixed = Math.imul(step + 1, 0x9e3779b1);
    key += Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 0;
  }
  return key;
}

export class OddCycleFinder {
  /** Arcs looked at so far. */
  work = 0;
  /** With the toll; `Infinity` for a step that may not be taken. */
  private readonly lengths: Float64Array;
  private readonly distance: Float64Array;
  private readonly parity: Uint8Array;
  private readonly stepInto: Int32Array;
  private readonly depth: Int32Array;
  /** By vertex: `now` once the current search has reached it, and one more once it is settled. */
  private readonly visit: Int32Array;
  private now = 0;
  private readonly queue: VertexQueue;

  /** The toll is added to each step. A high one finds cycles of few edges, quickly, and misses the others. */
  constructor(
    private readonly graph: CompactGraph,
    private readonly search: Omit<OddCycleSearch, 'firstSteps'>,
    toll = LEAST_TOLL,
  ) {
    const { vertexCount, edgeCount } = graph;
    this.lengths = search.lengths.map((length, step) => (search.changesOnce && step & 1 ? Infinity : length + toll));
    this.distance = new Float64Array(vertexCount);
    this.parity = new Uint8Array(vertexCount);
    this.stepInto = new Int32Array(vertexCount);
    this.depth = new Int32Array(vertexCount);
    this.visit = new Int32Array(vertexCount);
    this.queue = new VertexQueue(2 * edgeCount + 2);
  }

  /**
   * The steps, in order, of a simple odd cycle that is shorter than `limit`, and no longer than any through `first`. Later
   * searches avoid that step, which makes them cheaper and their cycles different.
   */
  find(first: number, limit: number): number[] | undefined {
    const { lengths, distance, parity, visit, queue } = this;
    const { tail, head, start, neighbor, incidentEdge } = this.graph;
    // To and fro along one edge is no cycle.
    const lengthBack = lengths[first ^ 1];
    lengths[first] = Infinity;
    lengths[first ^ 1] = Infinity;
    this.now += 2;
    const settled = this.now + 1;
    queue.size = 0;
    this.reach(tail[first >> 1], 0, 0, first, 0);
    this.reach(head[first >> 1], 0, first & 1, first, 1);
    let shortest = limit - this.search.lengths[first];
    let closing = -1;
    while (queue.size > 0) {
      const vertex = queue.pop();
      if (visit[vertex] === settled) continue;
      const soFar = distance[vertex];
      if (2 * soFar >= shortest) break;
      visit[vertex] = settled;
      const end = start[vertex + 1];
      this.work += end - start[vertex];
      for (let slot = start[vertex]; slot < end; slot++) {
        const next = neighbor[slot];
        const even = 2 * incidentEdge[slot];
        if (visit[next] === settled) {
          const step = even + (1 ^ parity[vertex] ^ parity[next]);
          const around = soFar + lengths[step] + distance[next];
          if (around >= shortest) continue;
          shortest = around;
          closing = step;
        } else {
          const step = lengths[even + 1] < lengths[even] ? even + 1 : even;
          const through = soFar + lengths[step];
          if (2 * through >= shortest || (visit[next] === this.now && through >= distance[next])) continue;
          this.reach(next, through, parity[vertex] ^ (step & 1), step, this.depth[vertex] + 1);
        }
      }
    }
    lengths[first ^ 1] = lengthBack;
    return closing < 0 ? undefined : this.cycleOf(closing);
  }

  private reach(vertex: number, distance: number, parity: number, step: number, depth: number): void {
    this.visit[vertex] = this.now;
    this.distance[vertex] = distance;
    this.parity[vertex] = parity;
    this.stepInto[vertex] = step;
    this.depth[vertex] = depth;
    this.queue.push(vertex, distance);
  }

  /** Climbs the tree from both ends of the step until the paths meet. */
  private cycleOf(closing: number): number[] {
    const { stepInto, depth } = this;
    const { tail, head } = this.graph;
    const ends = [tail[closing >> 1], head[closing >> 1]];
    const paths: number[][] = [[], []];
    while (ends[0] !== ends[1]) {
      const deeper = depth[ends[0]] > depth[ends[1]] ? 0 : 1;
      const step = stepInto[ends[deeper]];
      paths[deeper].push(step);
      ends[deeper] = tail[step >> 1] + head[step >> 1] - ends[deeper];
    }
    return paths[0].reverse().concat(closing, paths[1]);
  }
}

/** A binary heap in typed arrays, for the search spends most of its time here. */
class VertexQueue {
  size = 0;
  private readonly vertices: Int32Array;
  private readonly keys: Float64Array;

  constructor(capacity: number) {
    this.vertices = new Int32Array(capacity);
    this.keys = new Float64Array(capacity);
  }

  push(vertex: number, key: number): void {
    const { vertices, keys } = this;
    let slot = this.size++;
    for (let parent = (slot - 1) >> 1; slot > 0 && keys[parent] > key; parent = (slot - 1) >> 1) {
      vertices[slot] = vertices[parent];
      keys[slot] = keys[parent];
      slot = parent;
    }
    vertices[slot] = vertex;
    keys[slot] = key;
  }

  pop(): number {
    const { vertices, keys } = this;
    const top = vertices[0];
    const last = --this.size;
    let slot = 0;
    for (let child = 1; child < last; child = 2 * slot + 1) {
      if (child + 1 < last && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= keys[last]) break;
      vertices[slot] = vertices[child];
      keys[slot] = keys[child];
      slot = child;
    }
    vertices[slot] = vertices[last];
    keys[slot] = keys[last];
    return top;
  }
}
