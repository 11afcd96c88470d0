/**
 * Searches a list of parts for partitions. Each part has an excess, its reduced cost over the least, and the excesses of
 * a partition that is sought add up to no more than a budget. The list has every part with an excess of up to half the
 * budget or more, so at most one part of such a partition is missing from it, and that is what the others leave.
 *
 * A node branches in whichever way has fewer children: on the part of least excess, which has at most an equal share of
 * the budget; or on the part of one vertex, with a last child in which that is the missing one.
 */
import { isConnectedPartition, type Labels } from '../../partition.js';
import { hasNoNegativeSize, meetsLimits, totalOf } from '../limits.js';
import type { LimitedInstance } from '../task.js';
import { addToMembers, areDisjoint, type Column, contains } from './column.js';

export interface ListedPart extends Column {
  readonly excess: number;
}

export interface CoverRequest {
  /** In order of excess. */
  readonly list: readonly ListedPart[];
  /** A part that is not listed has a greater excess. */
  readonly listedUpTo: number;
  /** May fall during the search. */
  budget(): number;
  /** Takes partitions that meet the limits. */
  onPartition(labels: Labels): void;
}

/** Counting the parts at each vertex pays only with more parts left than this, and more children by excess. */
const FEW = 3;
const WORK_BETWEEN_YIELDS = 1e6;

export class CoverSearch {
  work = 0;
  private yieldedAt = 0;
  private readonly chosen: ListedPart[] = [];
  private readonly hasNoNegativeSize: boolean;

  constructor(
    private readonly instance: LimitedInstance,
    private readonly request: CoverRequest,
  ) {
    this.hasNoNegativeSize = hasNoNegativeSize(instance.limits);
  }

  /** Yields now and then, so that the caller can stop it. */
  run(): Generator<void> {
    return this.search(this.request.list, 0, totalOf(this.instance.limits.size));
  }

  private *search(given: readonly ListedPart[], spent: number, sizeLeft: number): Generator<void> {
    const { parts, limits } = this.instance;
    const left = parts - this.chosen.length;
    if (this.work > this.yieldedAt + WORK_BETWEEN_YIELDS) {
      this.yieldedAt = this.work;
      yield;
    }
    if (left === 1) return this.complete();
    for (let list = given; list.length >= left - 1; ) {
      const budget = this.request.budget() - spent;
      let cheapest = countUpTo(list, budget / left);
      let vertex = -1;
      if (left > FEW && cheapest > FEW) {
        const scarcest = this.scarcestVertex(list);
        if (scarcest.unlistedSize !== undefined) {
          if (this.hasNoNegativeSize && scarcest.unlistedSize > limits.most) return;
          cheapest = Math.min(cheapest, countUpTo(list, (budget - this.request.listedUpTo) / (left - 1)));
        }
        if (scarcest.count < cheapest) vertex = scarcest.vertex;
      }
      for (let at = 0; at < (vertex < 0 ? cheapest : list.length); at++) {
        const part = list[at];
        const rest = sizeLeft - part.size;
        if (
          (vertex >= 0 && !contains(part, vertex)) ||
          rest < (left - 1) * limits.least ||
          rest > (left - 1) * limits.most
        )
          continue;
        // With two parts left, only the cheaper is chosen, and with more, at least one is dearer than any chosen but the last.
        const room = this.request.budget() - spent - part.excess;
        const fitting =
          left > 2 ? this.disjointFrom(part, list, vertex < 0 ? at + 1 : 0, left > FEW + 1 ? room : room / 2) : [];
        this.chosen.push(part);
        yield* this.search(fitting, spent + part.excess, rest);
        this.chosen.pop();
      }
      if (vertex < 0 || budget < this.request.listedUpTo) return;
      list = list.filter((part) => !contains(part, vertex));
    }
  }

  private disjointFrom(part: Column, list: readonly ListedPart[], from: number, greatestExcess: number): ListedPart[] {
    const disjoint: ListedPart[] = [];
    const end = countUpTo(list, greatestExcess);
    for (let at = from; at < end; at++) if (areDisjoint(part, list[at])) disjoint.push(list[at]);
    this.work += 20 + 8 * Math.max(0, end - from);
    return disjoint;
  }

  /** Of the vertices not yet covered: the one in the fewest parts but some, and the size of those in none, if any are. */
  private scarcestVertex(list: readonly ListedPart[]): { vertex: number; count: number; unlistedSize?: number } {
    const { size } = this.instance.limits;
    const counts = new Float64Array(size.length);
    for (const part of list) addToMembers(part, counts, 1);
    for (const part of this.chosen) addToMembers(part, counts, Infinity);
    this.work += size.length * (4 + (2 * list.length) / this.instance.parts);
    let scarcest = { vertex: -1, count: Infinity };
    let unlistedSize: number | undefined;
    for (let vertex = 0; vertex < size.length; vertex++) {
      if (counts[vertex] === 0) unlistedSize = (unlistedSize ?? 0) + size[vertex];
      else if (counts[vertex] < scarcest.count) scarcest = { vertex, count: counts[vertex] };
    }
    return { ...scarcest, unlistedSize };
  }

  /** What the chosen parts leave is the last. */
  private complete(): void {
    const { graph, parts, limits } = this.instance;
    const numbers = new Float64Array(graph.vertexCount);
    for (const [at, part] of this.chosen.entries()) addToMembers(part, numbers, at + 1);
    const labels = new Int32Array(numbers);
    this.work += 10 * (graph.vertexCount + graph.edgeCount);
    if (isConnectedPartition(graph, labels, parts) && meetsLimits(limits, labels, parts))
      this.request.onPartition(labels);
  }
}

function countUpTo(list: readonly ListedPart[], excess: number): number {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (list[middle].excess <= excess) low = middle + 1;
    else high = middle;
  }
  return low;
}
