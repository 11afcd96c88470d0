import type { CompactGraph } from '../../../graph/compact-graph.js';
import { absoluteSum } from '../../../linalg/vector.js';
import type { Random } from '../../../support/random.js';
import type { LocalSearchControl } from '../../local-search.js';
import type { Labels } from '../partition.js';
import { MovingPartition } from './moving-partition.js';

/** What one of annealing's own steps costs. */
export const STEP_WORK = 2.5;
const STAGE_WORK = 1_000_000;
const LEAST_STAGES = 40;
/** A move searches this many vertices; one move in t searches t times as far, up to `FARTHEST_REACH`. */
const USUAL_REACH = 32;
const FARTHEST_REACH = 4096;

/**
 * Simulated annealing over partitions into connected parts, from `start`. Returns the best that it met.
 * A `heat` above 1 starts hotter, which hubs need: they freeze long before the rest.
 */
export async function anneal(
  graph: CompactGraph,
  parts: number,
  start: Labels,
  { run, random, work, target = Infinity }: LocalSearchControl,
  heat = 1,
): Promise<Labels> {
  const walk = new Walk(graph, new MovingPartition(graph, parts, start), random);
  const { hot, cold } = temperatures(graph, parts, heat);
  const stages = Math.max(LEAST_STAGES, Math.ceil(work / STAGE_WORK));
  for (let stage = 1; stage <= stages && walk.bestWeight < target; stage++) {
    walk.proceed(hot * (cold / hot) ** (stage / stages), (work * stage) / stages, target);
    if (await run.checkpoint()) break;
  }
  return walk.best;
}

/**
 * Dense graphs freeze near sqrt(degree) / parts, as spin glasses do; sparse ones near the weight of one edge. Among
 * partitions that cut equally many edges, the spread of the lighter weights decides, and that may be far less.
 */
function temperatures(
  { vertexCount, edgeCount, weight }: CompactGraph,
  parts: number,
  heat: number,
): { hot: number; cold: number } {
  const typical = absoluteSum(weight) / edgeCount || 1;
  const sizes = weight.map(Math.abs).sort();
  const least = sizes.find((size) => size > 0) ?? typical;
  const spread = 2 * (sizes[(3 * edgeCount) >> 3] - sizes[edgeCount >> 3]) || Infinity;
  return {
    hot: typical * Math.max(0.45, (0.8 * heat * Math.sqrt((2 * edgeCount) / vertexCount)) / parts),
    cold: 0.13 * Math.min(Math.max(least, typical / 5), Math.max(spread, typical / 20)),
  };
}

/** The Metropolis chain, and the best partition on its way. */
class Walk {
  readonly best: Labels;
  bestWeight: number;
  private vertex = 0;
  /** The vertices moved since the best partition, so that recording a better one does not copy all. */
  private readonly moved: number[] = [];
  private readonly hasMoved: Uint8Array;

  constructor(
    private readonly graph: CompactGraph,
    private readonly partition: MovingPartition,
    private readonly random: Random,
  ) {
    this.best = partition.labels.slice();
    this.bestWeight = partition.weight;
    this.hasMoved = new Uint8Array(graph.vertexCount);
  }

  /** Tries the vertices in turn until the partition's work reaches `until`, or its weight `target`. */
  proceed(temperature: number, until: number, target: number): void {
    const { partition, random } = this;
    const { labels } = partition;
    const { vertexCount, start, neighbor } = this.graph;
    while (partition.work < until && this.bestWeight < target) {
      partition.work += 4;
      this.vertex = this.vertex + 1 < vertexCount ? this.vertex + 1 : 0;
      const { vertex } = this;
      const degree = start[vertex + 1] - start[vertex];
      if (degree === 0) continue;
      const part = labels[neighbor[start[vertex] + random.below(degree)]];
      if (part === labels[vertex]) continue;
      // Without negative weights, pieces that come along only lower the gain, so most moves fail before any search.
      const gainAlone = partition.weightTo(vertex, labels[vertex]) - partition.weightTo(vertex, part);
      if (gainAlone < -12 * temperature) continue;
      const threshold = temperature * Math.log(random.next());
      if (gainAlone < threshold || !partition.gather(vertex, this.reach()) || partition.gain(part) < threshold)
        continue;
      partition.move(part);
      this.record();
    }
  }

  private reach(): number {
    return Math.min(FARTHEST_REACH, Math.floor(USUAL_REACH / (1 - this.random.next())));
  }

  private record(): void {
    const { partition, moved, hasMoved, best } = this;
    for (let position = 0; position < partition.groupSize; position++) {
      const vertex = partition.group[position];
      if (!hasMoved[vertex]) moved.push(vertex);
      hasMoved[vertex] = 1;
    }
    if (partition.weight <= this.bestWeight) return;
    this.bestWeight = partition.weight;
    for (const vertex of moved) {
      best[vertex] = partition.labels[vertex];
      hasMoved[vertex] = 0;
    }
    moved.length = 0;
  }
}
