import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { CompactGraph } from '../../src/graph/compact-graph.js';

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
