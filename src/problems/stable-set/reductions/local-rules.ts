import type { CompactGraph } from '../../../graph/compact-graph.js';
import type { Kernel } from '../task.js';
import { settleLowDegrees, takeIfHeavy } from './low-degree.js';
import { ShrinkingGraph } from './shrinking-graph.js';
import { applyStruction } from './struction.js';
import { ConfinementTest } from './unconfined.js';

/** Passes of the costlier rules. Each is a scan of the graph, and later ones find little. */
const MAX_PASSES = 20;

/** Shrinks a weighted graph by rules that look at a vertex and its neighbours, and keep an optimal set. */
export function applyLocalRules(original: CompactGraph, weights: Float64Array): Kernel {
  const graph = new ShrinkingGraph(original, weights);
  const confinement = new ConfinementTest(graph);
  // Keeps the costlier rules from taking cubic time on graphs made of huge cliques.
  const budget = Math.min(1000 * original.edgeCount, 5e7 + 30 * original.edgeCount);
  const sweep = (rule: (vertex: number) => boolean): boolean => {
    let applied = false;
    for (let vertex = 0; vertex < graph.adjacent.length && graph.work < budget; vertex++) {
      if (graph.removed[vertex] || !rule(vertex)) continue;
      applied = true;
      settleLowDegrees(graph);
    }
    return applied;
  };
  const removal = (vertex: number): boolean => takeIfHeavy(graph, vertex) || confinement.removeIfUnconfined(vertex);
  const heaviest = weights.reduce((most, weight) => Math.max(most, weight), 0);
  const isUnweighted = weights.every((weight) => weight === heaviest || weight <= 0);
  const struction = (vertex: number): boolean => {
    if (!graph.changed[vertex]) return false;
    graph.changed[vertex] = 0;
    return applyStruction(graph, vertex, isUnweighted);
  };
  settleLowDegrees(graph);
  for (let pass = 0; pass < MAX_PASSES && Number(sweep(removal)) + Number(sweep(struction)); pass++);
  return graph.kernel();
}
