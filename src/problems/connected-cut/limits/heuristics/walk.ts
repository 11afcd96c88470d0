import { absoluteSum, clamp } from '../../../../linalg/vector.js';
import type { Random } from '../../../../support/random.js';
import { MovingPartition } from '../../heuristics/moving-partition.js';
import type { Labels } from '../../partition.js';
import { partSizes } from '../limits.js';
import type { LimitedInstance } from '../task.js';
import { groupRows, type PartitionRow, RowPenalties } from './row-penalties.js';

/** A move searches this many vertices; one move in t searches t times as far. */
const USUAL_REACH = 32;
/** This share of the moves is not judged by its first vertex alone, for the pieces that hang on that may redeem it. */
const SEARCHED_SHARE = 1 / 16;
/** The price of a typical vertex's worth of size outside the limits, in typical weights: at first, at least, at most. */
const PRICE = { first: 0.3, least: 0.02, most: 1e4 };
/** The price rises in a stage that met the limits in less than this share of its moves, and else falls. */
const WANTED_SHARE = 0.02;
const PRICE_STEP = 1.15;
/** What drawing and judging a move costs. */
const TRIAL_WORK = 12;

/**
 * A Metropolis chain over partitions into connected parts. Sizes outside the limits and violated rows are penalised,
 * not forbidden, since tight limits leave a feasible partition no feasible neighbour.
 */
export class Walk {
  /** The heaviest partition met that breaks no limit and no row. */
  best: Labels | undefined;
  private bestWeight = -Infinity;
  private readonly partition: MovingPartition;
  private readonly penalties: RowPenalties | undefined;
  private readonly sizes: Float64Array;
  /** By how much the parts' sizes lie outside the limits, all together. */
  private excess = 0;
  /** From prices, since the start. */
  private earned = 0;
  private readonly unitPrice: number;
  private price: number;
  /** The first `cutCount` entries are the cut edges, from which moves are drawn. */
  private readonly cutEdges: Int32Array;
  private readonly placeOf: Int32Array;
  private cutCount = 0;
  /** The vertices moved since the best partition, so that recording a better one does not copy all. */
  private readonly moved: number[] = [];
  private readonly hasMoved: Uint8Array;

  /** With `prices`, it seeks a single part: part 1 gains the prices of its vertices, and part 0 is the rest, of any size. */
  constructor(
    private readonly instance: LimitedInstance,
    rows: readonly PartitionRow[],
    start: Labels,
    typicalWeight: number,
    private readonly random: Random,
    private readonly prices?: Float64Array,
  ) {
    const { graph, parts, limits } = instance;
    const allRows = [...groupRows(limits, parts), ...rows];
    this.partition = new MovingPartition(graph, parts, start);
    this.penalties = allRows.length > 0 ? new RowPenalties(graph, parts, allRows, start, typicalWeight) : undefined;
    this.sizes = partSizes(limits.size, start, parts);
    // So mirrored, the rest's size is within the limits when that of part 1 is.
    if (prices) this.sizes[0] = limits.least + limits.most - this.sizes[1];
    for (const size of this.sizes) this.excess += this.excessOf(size);
    this.unitPrice = (typicalWeight * graph.vertexCount) / (absoluteSum(limits.size) || 1);
    this.price = PRICE.first * this.unitPrice;
    this.cutEdges = new Int32Array(graph.edgeCount);
    this.placeOf = new Int32Array(graph.edgeCount).fill(-1);
    for (let edge = 0; edge < graph.edgeCount; edge++) this.list(edge);
    this.hasMoved = new Uint8Array(graph.vertexCount);
    if (this.isFeasible) this.recordBest();
  }

  get labels(): Labels {
    return this.partition.labels;
  }

  /** One stage at one temperature, after which the prices adapt. */
  proceed(temperature: number, work: number): void {
    const { partition, penalties, random, cutEdges } = this;
    const { labels, group } = partition;
    const { tail, head } = this.instance.graph;
    const { size } = this.instance.limits;
    const until = partition.work + (penalties?.work ?? 0) + work;
    let moves = 0;
    let balancedMoves = 0;
    while (this.cutCount > 0 && partition.work + (penalties?.work ?? 0) < until) {
      partition.work += TRIAL_WORK;
      const end = random.below(2 * this.cutCount);
      const edge = cutEdges[end >> 1];
      const vertex = end & 1 ? tail[edge] : head[edge];
      const source = labels[vertex];
      const target = labels[tail[edge]] + labels[head[edge]] - source;
      const threshold = temperature * Math.log(random.next());
      const gainAlone =
        partition.weightTo(vertex, source) - partition.weightTo(vertex, target) + this.priceOf(vertex, target);
      const isPromising = gainAlone - this.price * this.excessRise(source, target, size[vertex]) >= threshold;
      if (!isPromising && !penalties?.violated && random.next() > SEARCHED_SHARE) continue;
      if (!partition.gather(vertex, Math.floor(USUAL_REACH / (1 - random.next())))) continue;
      let amount = 0;
      let earned = 0;
      for (let position = 0; position < partition.groupSize; position++) {
        amount += size[group[position]];
        earned += this.priceOf(group[position], target);
      }
      const rise = this.excessRise(source, target, amount);
      const gain = partition.gain(target) + earned - this.price * rise;
      if (gain - (penalties?.move(group, partition.groupSize, target) ?? 0) < threshold) {
        penalties?.move(group, partition.groupSize, source);
        continue;
      }
      this.sizes[source] -= amount;
      this.sizes[target] += amount;
      this.excess += rise;
      this.earned += earned;
      this.move(target);
      moves++;
      if (this.excess === 0) balancedMoves++;
    }
    const isOftenBalanced = moves > 0 ? balancedMoves >= WANTED_SHARE * moves : this.excess === 0;
    const price = this.price * PRICE_STEP ** (isOftenBalanced ? -1 : 1);
    this.price = clamp(price, PRICE.least * this.unitPrice, PRICE.most * this.unitPrice);
    penalties?.adaptPrices();
  }

  private get isFeasible(): boolean {
    return this.excess === 0 && !this.penalties?.violated;
  }

  private priceOf(vertex: number, target: number): number {
    return this.prices ? (2 * target - 1) * this.prices[vertex] : 0;
  }

  private excessOf(size: number): number {
    const { least, most } = this.instance.limits;
    return size < least ? least - size : size > most ? size - most : 0;
  }

  private excessRise(source: number, target: number, amount: number): number {
    const from = this.sizes[source];
    const to = this.sizes[target];
    return this.excessOf(from - amount) - this.excessOf(from) + this.excessOf(to + amount) - this.excessOf(to);
  }

  private move(target: number): void {
    const { partition, moved, hasMoved } = this;
    const { start, incidentEdge } = this.instance.graph;
    partition.move(target);
    for (let position = 0; position < partition.groupSize; position++) {
      const vertex = partition.group[position];
      for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) this.list(incidentEdge[slot]);
      partition.work += 3 * (start[vertex + 1] - start[vertex]);
      if (!hasMoved[vertex]) moved.push(vertex);
      hasMoved[vertex] = 1;
    }
    if (this.isFeasible && partition.weight + this.earned > this.bestWeight) this.recordBest();
  }

  /** Brings the edge's place among the cut edges up to date. */
  private list(edge: number): void {
    const { cutEdges, placeOf, labels } = this;
    const { tail, head } = this.instance.graph;
    const place = placeOf[edge];
    if ((labels[tail[edge]] !== labels[head[edge]]) === place >= 0) return;
    if (place < 0) {
      placeOf[edge] = this.cutCount;
      cutEdges[this.cutCount++] = edge;
      return;
    }
    cutEdges[place] = cutEdges[--this.cutCount];
    placeOf[cutEdges[place]] = place;
    placeOf[edge] = -1;
  }

  private recordBest(): void {
    const { labels, moved, hasMoved } = this;
    this.best ??= labels.slice();
    this.bestWeight = this.partition.weight + this.earned;
    for (const vertex of moved) {
      this.best[vertex] = labels[vertex];
      hasMoved[vertex] = 0;
    }
    moved.length = 0;
  }
}
