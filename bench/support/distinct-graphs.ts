import { loadInstance } from '../../test/support/graph-files.js';

/** The files that do not repeat an earlier one's edges. Weights are left aside, so complete graphs of one order count once. */
export async function distinctGraphs(files: readonly string[]): Promise<string[]> {
  const firstWith = new Map<string, string>();
  for (const file of new Set(files)) {
    const { vertexCount, tail, head } = await loadInstance(file);
    const codes = Float64Array.from(tail, (u, edge) => Math.min(u, head[edge]) * vertexCount + Math.max(u, head[edge]));
    const edges = `${vertexCount}: ${codes.sort().join()}`;
    if (!firstWith.has(edges)) firstWith.set(edges, file);
  }
  return [...firstWith.values()];
}
