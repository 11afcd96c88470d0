import { lowPoints } from '../../../graph/blocks.js';
import { type CompactGraph, compactGraph } from '../../../graph/compact-graph.js';
import { UnionFind } from '../../../graph/union-find.js';
import type { Heuristic } from '../../../model/index.js';
import type { EdgeVariables } from '../formulations/variables.js';
import { edgesBy, type Labels } from '../partition.js';

/** At the root node, chops branches off a minimum spanning tree: its edges are those best left uncut. */
export function spanningTreeHeuristic({ graph, parts, encode }: EdgeVariables): Heuristic {
  return {
    kind: 'heuristic',
    name: 'spanning-tree',
    suggest({ depth }) {
      const labels = depth === 0 ? chopBranches(graph, parts) : undefined;
      return labels && encode(labels);
    },
  };
}

/** Each further part starts at the heaviest leaf left, and takes the stretch of its branch that cuts the most. */
function chopBranches(graph: CompactGraph, parts: number): Labels | undefined {
  const components = new UnionFind(graph.vertexCount);
  const edges = edgesBy(graph.weight).filter((edge) => components.union(graph.tail[edge], graph.head[edge]));
  if (components.count > parts) return undefined;
  const ends = (end: Int32Array): number[] => edges.map((edge) => end[edge]);
  const labels = components.labels();
  const { order, parent } = lowPoints(
    compactGraph(graph.vertexCount, ends(graph.tail), ends(graph.head)),
    labels.keys(),
  );
  const children = new Int32Array(graph.vertexCount);
  for (const above of parent) if (above >= 0) children[above]++;
  const isolating = Float64Array.from(labels, (_, vertex) => gainOf(graph, labels, vertex, -1));
  const byWeight = order.filter((vertex) => parent[vertex] >= 0).sort((a, b) => isolating[b] - isolating[a]);

  let spareVertices = graph.vertexCount - parts;
  for (let part = components.count; part < parts; part++) {
    const leaf = byWeight.find((vertex) => children[vertex] === 0 && labels[vertex] < components.count) as number;
    const rootPart = labels[leaf];
    const branch = [leaf];
    for (
      let next = parent[leaf];
      parent[next] >= 0 && children[next] === 1 && branch.length <= spareVertices;
      next = parent[next]
    ) {
      branch.push(next);
    }
    let gain = 0;
    const gains = branch.map((vertex) => {
      gain += gainOf(graph, labels, vertex, part);
      labels[vertex] = part;
      return gain;
    });
    const last = gains.reduce((best, next, position) => (next > gains[best] ? position : best), 0);
    for (const vertex of branch.slice(last + 1)) labels[vertex] = rootPart;
    children[parent[branch[last]]]--;
    spareVertices -= last;
  }
  return labels;
}

/** What the cut gains if a vertex moves to `part`. */
function gainOf(
  { start, neighbor, incidentEdge, weight }: CompactGraph,
  labels: Labels,
  vertex: number,
  part: number,
): number {
  let gain = 0;
  for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) {
    const other = labels[neighbor[slot]];
    gain += weight[incidentEdge[slot]] * (Number(other === labels[vertex]) - Number(other === part));
  }
  return gain;
}
