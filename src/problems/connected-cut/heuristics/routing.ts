/**
 * A start for a large sparse graph with some dense spots. A clique leaves far fewer cycles uncut with each further part
 * that reaches it, but the ways there are few and narrow, and local search cannot lead a part along one that others fill.
 * So the parts begin in a large clique, and go from there to one clique after another, along disjoint paths.
 */
import type { CompactGraph } from '../../../graph/compact-graph.js';
import type { Random } from '../../../support/random.js';
import { FREE, type Labels } from '../partition.js';

/** In `Router`'s lists: no path runs through the vertex; a path begins with it. */
const UNUSED = -1;
const FIRST = -2;
/** Each clique may cost a search of the whole graph, so only as many are visited as make this many edges. */
const MOST_WORK = 1e7;

/** Connected beginnings of at most `parts` parts, numbered from 0. All other vertices are `FREE`. */
export function routeParts(
  graph: CompactGraph,
  parts: number,
  cliques: readonly (readonly number[])[],
  random: Random,
): Labels {
  const labels = new Int32Array(graph.vertexCount).fill(FREE);
  const router = new Router(graph, labels, random);
  let begun = 0;
  const ranked = cliques
    .map((clique) => ({ clique, rank: clique.length * random.next() }))
    .sort((a, b) => b.rank - a.rank);
  for (const { clique } of ranked.slice(0, MOST_WORK / graph.edgeCount)) {
    const members = random.shuffle([...clique]);
    // Two vertices of a clique in one part close no cycle.
    const wanted = Math.min(parts, Math.ceil(members.length / 2));
    const countPresent = (): number =>
      new Set(members.map((vertex) => labels[vertex]).filter((part) => part !== FREE)).size;
    router.connect(members, wanted - countPresent());
    for (const vertex of members)
      if (labels[vertex] === FREE && begun < parts && countPresent() < wanted) labels[vertex] = begun++;
  }
  return labels;
}

/** Vertex-disjoint paths by shortest augmenting paths. Node 2v is the way into vertex v, and 2v + 1 the way out. */
class Router {
  /** Along the paths, which run from the clique to the parts. */
  private readonly previous: Int32Array;
  /** By part: the last vertex of the path that reaches it, or `FIRST` if it needs none. */
  private readonly served = new Map<number, number>();
  private readonly cameFrom: Int32Array;

  constructor(
    private readonly graph: CompactGraph,
    private readonly labels: Labels,
    private readonly random: Random,
  ) {
    this.previous = new Int32Array(graph.vertexCount);
    this.cameFrom = new Int32Array(2 * graph.vertexCount);
  }

  /** Leads up to `count` more parts into a clique. */
  connect(members: readonly number[], count: number): void {
    const { labels, served, previous } = this;
    served.clear();
    previous.fill(UNUSED);
    for (const vertex of members) served.set(labels[vertex], FIRST);
    const sources = members.filter((vertex) => labels[vertex] === FREE);
    for (let found = 0; found < count && this.augment(sources); ) found++;
    for (const [part, last] of served)
      for (let vertex = last; vertex !== FIRST; vertex = previous[vertex]) labels[vertex] = part;
  }

  private augment(sources: readonly number[]): boolean {
    const { labels, served, previous, cameFrom } = this;
    const { start, neighbor } = this.graph;
    cameFrom.fill(UNUSED);
    const queue: number[] = [];
    const reach = (node: number, from: number): void => {
      if (cameFrom[node] !== UNUSED) return;
      cameFrom[node] = from;
      queue.push(node);
    };
    for (const vertex of sources) if (previous[vertex] !== FIRST) reach(2 * vertex, FIRST);
    for (const node of queue) {
      const vertex = node >> 1;
      if (node % 2 === 0) {
        if (labels[vertex] !== FREE && !served.has(labels[vertex])) return this.follow(node);
        const before = labels[vertex] === FREE ? previous[vertex] : (served.get(labels[vertex]) as number);
        if (before !== FIRST) reach(2 * (before === UNUSED ? vertex : before) + 1, node);
        continue;
      }
      if (previous[vertex] !== UNUSED) reach(2 * vertex, node);
      const degree = start[vertex + 1] - start[vertex];
      for (let turn = 0, first = this.random.below(degree); turn < degree; turn++)
        reach(2 * neighbor[start[vertex] + ((first + turn) % degree)], node);
    }
    return false;
  }

  /** Changes the paths along the way by which the search came to a node. */
  private follow(last: number): true {
    const { labels, served, previous, cameFrom } = this;
    for (let node = last; node !== FIRST; node = cameFrom[node]) {
      if (node % 2 === 1) continue;
      const [vertex, from] = [node >> 1, cameFrom[node] === FIRST ? FIRST : cameFrom[node] >> 1];
      if (from === vertex) previous[vertex] = UNUSED;
      else if (labels[vertex] !== FREE) served.set(labels[vertex], from);
      else previous[vertex] = from;
    }
    return true;
  }
}
