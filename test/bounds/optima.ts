import fc from 'fast-check';
import { builtinSdp } from '../../adapters/builtin-sdp/index.js';
import type { Backend } from '../../src/backend/index.js';
import { coloringRelaxation, maxCutRelaxation, stableSetRelaxation } from '../../src/esc/index.js';
import { type CompactGraph, complement, type NamedGraph } from '../../src/graph/compact-graph.js';
import type { BoundProblem } from '../../src/problems/bound/index.js';
import { Random } from '../../src/support/random.js';
import { graphs, heaviestStableSet, lightestCover } from '../stable-set/graphs.js';

export const PROBLEMS = ['stable-set', 'clique', 'vertex-cover', 'max-cut', 'color'] as const;
export const signOf = (problem: BoundProblem) => (problem === 'color' || problem === 'vertex-cover' ? -1 : 1);
export const RELAXATIONS = ['th', 'ch', 'bd', 'vf', 'sh', 'auto'] as const;
export const RELAXATION_OF = {
  'stable-set': stableSetRelaxation,
  'max-cut': maxCutRelaxation,
  color: coloringRelaxation,
};

/** The optimum by enumeration. */
export function optimumOf(problem: BoundProblem, graph: CompactGraph & Partial<NamedGraph>): number {
  if (problem === 'max-cut') return heaviestCut(graph);
  if (problem === 'color') return fewestColors(graph);
  const weights = graph.vertexWeight ?? new Float64Array(graph.vertexCount).fill(1);
  if (problem === 'vertex-cover') return lightestCover(graph, weights);
  return heaviestStableSet(problem === 'clique' ? complement(graph) : graph, weights);
}

function heaviestCut({ vertexCount, tail, head, weight }: CompactGraph): number {
  const weightOf = (side: number) =>
    weight.reduce((sum, value, edge) => sum + value * (((side >> tail[edge]) ^ (side >> head[edge])) & 1), 0);
  return Math.max(...Array.from({ length: 2 ** vertexCount }, (_, side) => weightOf(side)));
}

function fewestColors({ vertexCount, tail, head }: CompactGraph): number {
  const extend = (colors: number[], limit: number): boolean => {
    if (tail.some((u, edge) => u < colors.length && colors[u] === colors[head[edge]])) return false;
    const choices = Math.min(limit, Math.max(-1, ...colors) + 2);
    return (
      colors.length === vertexCount || [...Array(choices).keys()].some((color) => extend([...colors, color], limit))
    );
  };
  let limit = 0;
  while (!extend([], limit)) limit++;
  return limit;
}

const WEIGHTS = [
  () => 1,
  (random: Random) => random.below(12) - 3,
  (random: Random) => random.normal(),
  (random: Random) => 1e-7 * random.normal(),
  (random: Random) => 10 ** (8 * random.next()),
];

/** Small graphs whose vertices and edges have unit, whole, real, tiny or wildly different weights. */
export const weightedGraphs = fc
  .tuple(fc.oneof(graphs(0, 10), graphs(7, 10, [0.3, 0.5, 0.7])), fc.constantFrom(...WEIGHTS), fc.nat())
  .map(([graph, draw, seed]): NamedGraph => {
    const random = new Random(seed);
    const vertexWeight = Float64Array.from(graph.names, () => draw(random));
    return { ...graph, weight: graph.weight.map(() => draw(random)), vertexWeight };
  });

/** The built-in solver, cut off after some iterations. */
export function hasty(iterationLimit: number): Backend {
  const backend = builtinSdp();
  return {
    ...backend,
    solveSdp: (formulation, request) => backend.solveSdp?.(formulation, { ...request, iterationLimit }) as never,
  };
}
