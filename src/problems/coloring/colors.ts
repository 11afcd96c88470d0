import { type CompactGraph, isLabelling } from '../../graph/compact-graph.js';
/** The number of colours of a colouring that uses 0, 1, ... without gaps. */
export function colorCount(colors: Int32Array): number {
  return colors.reduce((count, color) => Math.max(count, color + 1), 0);
}

/** Whether it gives each vertex a colour from 0, and no edge one colour at both ends. */
export function isColoring(graph: CompactGraph, colors: unknown): colors is Int32Array {
  return isLabelling(graph, colors) && graph.tail.every((tail, edge) => colors[tail] !== colors[graph.head[edge]]);
}

/** The same classes, numbered 0, 1, ... in order of appearance. */
export function withoutGaps(colors: Int32Array): Int32Array {
  const renamed = new Map<number, number>();
  return colors.map((color) => {
    if (!renamed.has(color)) renamed.set(color, renamed.size);
    return renamed.get(color) as number;
  });
}
