import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type CompactGraph, compactGraph } from '../../src/graph/compact-graph.js';

/** Writes a graph to a temporary DIMACS file for the time of `use`, with its weights unless all are 1. */
export async function withDimacsFile<Answer>(
  graph: CompactGraph,
  use: (path: string) => Promise<Answer>,
): Promise<Answer> {
  const folder = mkdtempSync(join(tmpdir(), 'cutwork-bench-'));
  const path = join(folder, 'graph.clq');
  const { tail, head, weight } = graph;
  const isWeighted = weight.some((each) => each !== 1);
  const edges = Array.from(
    weight,
    (each, edge) => `e ${tail[edge] + 1} ${head[edge] + 1}${isWeighted ? ` ${each}` : ''}\n`,
  );
  try {
    writeFileSync(path, `p edge ${graph.vertexCount} ${graph.edgeCount}\n${edges.join('')}`);
    return await use(path);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function grid(rows: number, columns: number): CompactGraph {
  const vertices = Array.from({ length: rows * columns }, (_, vertex) => vertex);
  const edges = vertices.flatMap((vertex) => [
    ...((vertex + 1) % columns === 0 ? [] : [[vertex, vertex + 1]]),
    ...(vertex < columns ? [] : [[vertex - columns, vertex]]),
  ]);
  return compactGraph(
    vertices.length,
    edges.map(([tail]) => tail),
    edges.map(([, head]) => head),
  );
}
