import { defaultSdpBackend } from '../../../defaults.js';
import type { CompactGraph } from '../../../graph/compact-graph.js';
import { Run } from '../../../support/run.js';
import { Scoreboard } from '../../scoreboard.js';
import { maximumClique } from '../../stable-set/clique.js';

/** A clique, whose vertices all need colours of their own: a largest one, if `nodeLimit` nodes can prove it. */
export async function largeClique(graph: CompactGraph, run: Run, nodeLimit: number): Promise<readonly number[]> {
  const weights = new Float64Array(graph.vertexCount).fill(1);
  const settings = { relaxation: 'auto', heuristics: true, backend: defaultSdpBackend() } as const;
  const board = new Scoreboard(new Run(run.nested({ nodeLimit, threads: 1 })));
  return (await maximumClique(graph, weights, settings, board)).vertices;
}
