import type { CompactGraph } from '../../../graph/compact-graph.js';
import { Context, type Setting } from '../../../loop/context.js';
import { COUNTING } from '../../../support/precision.js';
import { Run } from '../../../support/run.js';
import { ALL_METHODS } from '../../search-options.js';
import { maximumClique } from '../../stable-set/clique.js';

/** A clique, whose vertices all need colours of their own: a largest one, if that can be proven within the limits. */
export async function largeClique(
  graph: CompactGraph,
  { run, backends }: Pick<Setting, 'run' | 'backends'>,
  { nodeLimit, workLimit }: { nodeLimit?: number; workLimit?: number },
): Promise<{ vertices: readonly number[]; proven: boolean; work: number }> {
  const weights = new Float64Array(graph.vertexCount).fill(1);
  const context = new Context({
    run: new Run(run.nested({ nodeLimit, threads: 1 })),
    backends,
    precision: COUNTING,
    workLimit,
  });
  const { solution = [], proven } = await maximumClique({ graph, weights }, context, ALL_METHODS);
  return { vertices: solution, proven, work: context.work };
}
