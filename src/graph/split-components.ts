import { type CompactGraph, connectedComponents, inducedSubgraph } from './compact-graph.js';

/** A connected component: vertex i of `graph` is `vertices[i]`. */
export interface Component {
  readonly graph: CompactGraph;
  readonly vertices: readonly number[];
}

/** Smallest first. Each keeps the order of its vertices, which often follows the structure and helps greedy rules. */
export function splitComponents(whole: CompactGraph): Component[] {
  const components = connectedComponents(whole).sort((a, b) => a.length - b.length);
  return components.map((vertices) => {
    vertices.sort((u, v) => u - v);
    return { graph: components.length > 1 ? inducedSubgraph(whole, vertices) : whole, vertices };
  });
}
