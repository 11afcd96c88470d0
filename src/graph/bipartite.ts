import { type CompactGraph, connectedComponents, neighbors } from './compact-graph.js';

/** Each vertex's side: 0 or 1 in bipartite components, and -1 in the others. */
export function bipartiteSides(graph: CompactGraph): Int8Array {
  const side = new Int8Array(graph.vertexCount).fill(-1);
  for (const component of connectedComponents(graph)) {
    side[component[0]] = 0;
    const isBipartite = component.every((vertex) =>
      neighbors(graph, vertex).every((other) => {
        if (side[other] < 0) side[other] = 1 - side[vertex];
        return side[other] !== side[vertex];
      }),
    );
    if (!isBipartite) for (const vertex of component) side[vertex] = -1;
  }
  return side;
}
