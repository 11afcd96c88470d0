import { type CompactGraph, neighbors } from '../../../graph/compact-graph.js';

/**
 * A colouring guided by a solution X of the colouring SDP, whose entries say how far two vertices share a colour.
 * Each class starts from the first vertex left and keeps taking the compatible vertex closest to its members.
 */
export function roundToColoring(graph: CompactGraph, primal: Float64Array): Int32Array {
  const n = graph.vertexCount;
  const colors = new Int32Array(n).fill(-1);
  for (let color = 0; colors.includes(-1); color++) {
    const closeness = Float64Array.from(colors, (given) => (given < 0 ? 0 : -Infinity));
    for (let vertex = colors.indexOf(-1); closeness[vertex] > -Infinity; ) {
      colors[vertex] = color;
      for (let other = 0; other < n; other++) closeness[other] += primal[vertex * n + other];
      for (const other of [vertex, ...neighbors(graph, vertex)]) closeness[other] = -Infinity;
      vertex = closeness.reduce((best, value, other) => (value > closeness[best] ? other : best), 0);
    }
  }
  return colors;
}
