import type { Certificate } from '../../certificate/format.js';
import { checkOrder, type Relaxation } from '../../esc/relaxation.js';
import { coloringRelaxation } from '../../esc/relaxations/coloring.js';
import { maxCutRelaxation } from '../../esc/relaxations/max-cut.js';
import { stableSetRelaxation } from '../../esc/relaxations/stable-set.js';
import { complement, inducedSubgraph, type NamedGraph } from '../../graph/compact-graph.js';
import { checkWeightRange, cutWeight, vertexWeights, weightOf, weightsOf } from '../../graph/weights.js';
import { COUNTING, type Precision, precisionOf } from '../../support/precision.js';
import { colorCount } from '../coloring/colors.js';
import { dsatur } from '../coloring/heuristics/dsatur.js';
import { tabuColoring } from '../coloring/heuristics/tabu.js';
import type { LocalSearchControl } from '../local-search.js';
import { annealCut } from '../max-cut/local-search.js';
import { roundToCut } from '../max-cut/rounding.js';
import type { Sides } from '../max-cut/task.js';
import { namedPartition, type Partition, type VertexSet } from '../problem.js';
import { coverOutside } from '../stable-set/cover.js';
import { annealStableSet } from '../stable-set/heuristics/annealing.js';
import { greedyStableSet, roundToStableSet } from '../stable-set/heuristics/rounding.js';

/** A problem on a graph: its relaxation, and the best solution that its heuristics have found. */
export interface Subject {
  readonly relaxation: Relaxation;
  /** The node key of each of the relaxation's vertices. */
  readonly vertices: readonly string[];
  readonly precision: Precision;
  objective(): number;
  solution(): Partition | VertexSet;
  /** Looks for a better solution, with the help of the relaxation's X if there is one. */
  improve(control: LocalSearchControl, primal?: Float64Array): Promise<void>;
}

export function subjectOf(problem: Certificate['problem'], graph: NamedGraph): Subject {
  if (problem === 'max-cut') return cutSubject(graph);
  if (problem === 'vertex-cover') return coverSubject(graph);
  return problem === 'color' ? coloringSubject(graph) : vertexSetSubject(graph, problem === 'clique');
}

function vertexSetSubject(named: NamedGraph, isClique: boolean): Subject & { chosen(): number[] } {
  const allWeights = vertexWeights(named);
  const useful = [...allWeights.keys()].filter((vertex) => allWeights[vertex] > 0);
  checkOrder(useful.length);
  const induced = useful.length < named.vertexCount ? inducedSubgraph(named, useful) : named;
  const graph = isClique ? complement(induced) : induced;
  const weights = weightsOf(useful, allWeights);
  const vertices = useful.map((vertex) => named.names[vertex]);
  let best = greedyStableSet(graph, weights);
  return {
    relaxation: stableSetRelaxation(graph, weights),
    vertices,
    precision: precisionOf(weights),
    chosen: () => best.map((vertex) => useful[vertex]),
    objective: () => weightOf(best, weights),
    solution: () => ({ vertices: best.toSorted((a, b) => a - b).map((vertex) => vertices[vertex]) }),
    async improve(control, primal) {
      const scores = primal && weights.map((_, vertex) => primal[vertex * (weights.length + 1)]);
      const found = await annealStableSet(
        graph,
        weights,
        control,
        scores ? roundToStableSet(graph, weights, scores) : best,
      );
      if (weightOf(found, weights) > weightOf(best, weights)) best = found;
    },
  };
}

/** The cover's negated weight is that of the stable set outside it, less all weights. */
function coverSubject(graph: NamedGraph): Subject {
  const stable = vertexSetSubject(graph, false);
  const weights = vertexWeights(graph);
  const magnitude = weights.reduce((total, weight) => total + Math.abs(weight), 0);
  // More than the rounding errors of adding up the weights, here and in a certificate's check.
  const allowance = 16 * (weights.length + 1) * Number.EPSILON * magnitude;
  const cover = (): number[] => coverOutside(graph, weights, stable.chosen());
  return {
    ...stable,
    relaxation: { ...stable.relaxation, sign: -1, offset: allowance - weightOf(weights.keys(), weights) },
    objective: () => weightOf(cover(), weights),
    solution: () => ({ vertices: cover().map((vertex) => graph.names[vertex]) }),
  };
}

function cutSubject(graph: NamedGraph): Subject {
  checkWeightRange(graph.weight);
  const relaxation = maxCutRelaxation(graph);
  let best: Sides = new Uint8Array(graph.vertexCount);
  const offer = (sides: Sides): void => {
    if (cutWeight(graph, sides) > cutWeight(graph, best)) best = sides;
  };
  return {
    relaxation,
    vertices: graph.names,
    precision: precisionOf(graph.weight),
    objective: () => cutWeight(graph, best),
    solution: () => namedPartition(graph, best),
    async improve(control, primal) {
      if (primal) offer(roundToCut(graph, primal, control.random));
      offer(await annealCut(graph, control));
    },
  };
}

function coloringSubject(graph: NamedGraph): Subject {
  const relaxation = coloringRelaxation(graph);
  let best = dsatur(graph);
  return {
    relaxation,
    vertices: graph.names,
    precision: COUNTING,
    objective: () => colorCount(best),
    solution: () => namedPartition(graph, best),
    async improve(control) {
      best = await tabuColoring(graph, control, best);
    },
  };
}
