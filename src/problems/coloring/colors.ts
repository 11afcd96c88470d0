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

/** The vertices of each colour, in rising order. */
export function classesOf(colors: Int32Array): number[][] {
  const classes = Array.from({ length: colorCount(colors) }, (): number[] => []);
  for (const [vertex, color] of colors.entries()) classes[color].push(vertex);
  return classes;
}

/** Gives each vertex the colour of the first of these stable sets that holds it, or else a colour of its own. */
export function coloringFrom(vertexCount: number, sets: readonly (readonly number[])[]): Int32Array {
  const colors = new Int32Array(vertexCount).map((_, vertex) => sets.length + vertex);
  for (const [color, set] of sets.entries()) for (const vertex of set) colors[vertex] = Math.min(colors[vertex], color);
  return withoutGaps(colors);
}
