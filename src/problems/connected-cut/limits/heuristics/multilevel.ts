/**
 * Multilevel annealing. Connected clusters are contracted, level by level; the smallest graph is partitioned and
 * annealed; and on the way back each level is annealed from the one above, less hot. A part that is connected on one
 * level is so on those below, and has the same size and boundary.
 */
import { simpleGraph } from '../../../../graph/simple-graph.js';
import type { Random } from '../../../../support/random.js';
import type { Labels } from '../../partition.js';
import { partSizes, totalOf } from '../limits.js';
import type { LimitedInstance } from '../task.js';
import { Clusters } from './clusters.js';
import { massOf, randomPartition } from './construction.js';
import { type PartitionRow, renumbered } from './row-penalties.js';
import { Walk } from './walk.js';

export interface Cooling {
  readonly random: Random;
  readonly work: number;
  /** A partition into connected parts to set out from, which need not meet the limits. Default: a random one. */
  readonly start?: Labels;
  /** Further rows to meet. Only the last level sees them. */
  readonly rows?: readonly PartitionRow[];
}

/** A level has this share of the vertices of the one below. */
const SHRINKAGE = 0.4;
/** The smallest graph has a random number of vertices for each part, in this range. */
const COARSEST = { least: 15, most: 150 };
/** In typical weights, and for `hot` times the root of the mean degree. */
const TEMPERATURE = { hot: 0.45, warm: 0.55, cold: 0.17 };
const LEAST_STAGES = 100;
const MOST_STAGE_WORK = 2e6;
/** What one of a walk's own steps costs. */
const STEP_WORK = 1.5;

interface Level extends LimitedInstance {
  /** By vertex: positive, and mostly its share of the size. */
  readonly mass: Float64Array;
  readonly typicalWeight: number;
  readonly start?: Labels;
  /** For each vertex of the level below, the one here that it is part of. */
  readonly clusterOf?: Labels;
}

/** Yields often, so that the caller can stop it: at times a partition that meets all limits and rows, and else nothing. */
export function* annealInLevels(
  instance: LimitedInstance,
  { random, work, start, rows = [] }: Cooling,
): Generator<Labels | undefined> {
  const { graph, parts, limits } = instance;
  const mass = massOf(limits);
  const levels: Level[] = [{ ...instance, mass, typicalWeight: typicalSize(graph.weight), start }];
  const fewest = parts * COARSEST.least * (COARSEST.most / COARSEST.least) ** random.next();
  while (levels[0].graph.vertexCount * SHRINKAGE > fewest) {
    const coarser = coarsen(levels[0], random);
    if (!coarser) break;
    levels.unshift(coarser);
    yield;
  }

  const [top] = levels;
  let labels = top.start ?? randomPartition(top, top.mass, top.typicalWeight, random);
  if (!labels) return;
  // A level's boundary grows about as the root of its order. The first has the most to decide.
  const claims = levels.map((level) => Math.sqrt(level.graph.vertexCount) * (level === top ? 4 : 1));
  for (const [depth, level] of levels.entries()) {
    const isLast = depth === levels.length - 1;
    const { vertexCount, edgeCount } = level.graph;
    const heat = TEMPERATURE.hot * Math.sqrt((2 * edgeCount) / vertexCount) * 2 ** (random.next() - 0.5);
    const isFresh = (level === top && !start) || (isLast && rows.length > 0);
    const hot = isFresh ? heat : TEMPERATURE.warm * (heat / TEMPERATURE.warm) ** (level === top ? random.next() : 0);
    const share = ((work / STEP_WORK) * claims[depth]) / totalOf(claims);
    const stages = Math.max(LEAST_STAGES, Math.ceil(share / MOST_STAGE_WORK));
    if (isLast && rows.length > 0) labels = renumbered(level, rows, labels);
    const walk: Walk = new Walk(level, isLast ? rows : [], labels, level.typicalWeight, random);
    for (let stage = 1; stage <= stages; stage++) {
      walk.proceed(level.typicalWeight * hot * (TEMPERATURE.cold / hot) ** (stage / stages), share / stages);
      yield isLast && (stage === stages || stage % 10 === 1) ? walk.best?.slice() : undefined;
    }
    const reached: Labels = walk.best ?? walk.labels;
    labels = level.clusterOf?.map((cluster) => reached[cluster]) ?? reached;
  }
}

/** `undefined` if the graph hardly shrinks. Vertices of groups stay on their own, so that the groups stay as they are. */
function coarsen(level: Level, random: Random): Level | undefined {
  const { graph, parts, limits, mass, start } = level;
  const { vertexCount, tail, head, weight } = graph;
  const clusters = new Clusters(graph, mass, [[...limits.together, ...limits.apart].flat()]);
  clusters.mergeDownTo(Math.ceil(vertexCount * SHRINKAGE), mass.keys(), level.typicalWeight, random, start);
  const { count } = clusters;
  if (count > (vertexCount * (1 + SHRINKAGE)) / 2) return undefined;
  const clusterOf = clusters.labels();
  const lifted = (ends: Int32Array): Int32Array => ends.map((vertex) => clusterOf[vertex]);
  const groups = (given: readonly (readonly number[])[]): number[][] =>
    given.map((group) => group.map((vertex) => clusterOf[vertex]));
  const coarse = simpleGraph(count, {
    tails: lifted(tail),
    heads: lifted(head),
    weights: weight,
    undirected: true,
  }).graph;
  const coarseStart = start && new Int32Array(count);
  if (coarseStart) for (const [vertex, part] of start.entries()) coarseStart[clusterOf[vertex]] = part;
  const size = partSizes(limits.size, clusterOf, count);
  return {
    graph: coarse,
    parts,
    limits: { ...limits, size, together: groups(limits.together), apart: groups(limits.apart) },
    mass: partSizes(mass, clusterOf, count),
    typicalWeight: typicalSize(coarse.weight),
    start: coarseStart,
    clusterOf,
  };
}

/** The mean size of the numbers other than 0, in which a few huge ones count for little. */
export function typicalSize(numbers: Float64Array): number {
  const sizes = numbers
    .filter((each) => each !== 0)
    .map(Math.abs)
    .sort();
  const cap = 10 * sizes[sizes.length >> 1];
  return totalOf(sizes.map((each) => Math.min(each, cap))) / sizes.length || 1;
}
