// Give the vertices any weights of total W. If no stable set weighs as much as W / k, then k colour classes cannot hold
// all the weight, and more than k colours are needed. The weights here are whole numbers whose sums are exact, so such
// a proof owes nothing to the accuracy of the LP that suggested them.

import { type CompactGraph, neighbors } from '../../../graph/compact-graph.js';
import { weightOf } from '../../../graph/weights.js';
import type { Setting } from '../../../loop/context.js';
import { type OpenNode, searchTree } from '../../../search/tree/index.js';
import { COUNTING } from '../../../support/precision.js';
import { loadEngine } from '../../stable-set/bitset/engine.js';
import type { Subproblem } from '../../stable-set/subproblem.js';

/** The whole weight of a price of 1. Rounding down costs the bound at most 1e-9 a vertex. */
const UNIT = 2 ** 30;
/** With a cutoff that does not rise, one slice can offer millions of sets. It is given up after this many more than are wanted. */
const SPARE_OFFERS = 20_000;

export type StableSet = readonly number[];

/** A search for the stable sets that weigh `least` or more. */
export interface HeavySetSearch {
  readonly weights: Float64Array;
  readonly least: number;
  /** Empty when all have been found. */
  readonly open: readonly OpenNode<Subproblem>[];
}

/** For prices from 0 to 1. */
export function wholeWeights(prices: Float64Array): Float64Array {
  return prices.map((price) => Math.floor(UNIT * price));
}

export function total(weights: Float64Array): number {
  return weights.reduce((sum, weight) => sum + weight, 0);
}

/** It leaves out the vertices of weight 0. */
export function heavySetSearch(weights: Float64Array, least: number): HeavySetSearch {
  const candidates = Int32Array.from(weights.keys()).filter((vertex) => weights[vertex] > 0);
  return { weights, least, open: [{ bound: Infinity, subproblem: { chosen: [], candidates } }] };
}

/**
 * Runs the stable set search with a cutoff that does not rise, until it has `most` sets or has done this much work.
 * It lists every heavy set that is maximal among the vertices of positive weight, and perhaps other heavy ones.
 */
export async function findHeavySets(
  { start, neighbor }: CompactGraph,
  search: HeavySetSearch,
  { run, backends }: Pick<Setting, 'run' | 'backends'>,
  { most, workLimit, wanted = () => true }: { most: number; workLimit: number; wanted?: (set: StableSet) => boolean },
): Promise<{ sets: StableSet[]; rest: HeavySetSearch; work: number }> {
  const { weights, least } = search;
  const instance = { start, neighbor, weights, complemented: false };
  const engine = await loadEngine();
  const sets: StableSet[] = [];
  let offers = 0;
  const isGivenUp = (): boolean => offers > most + SPARE_OFFERS;
  const offer = (_: number, set: StableSet): void => {
    offers++;
    if (weightOf(set, weights) >= least && wanted(set)) sets.push(set);
  };
  const { open, work } = await searchTree<typeof instance, Subproblem, StableSet>(
    {
      prepare: () => async (node, context) =>
        engine.runSlice(instance, node.subproblem, {
          ...context,
          offer,
          get cutoff() {
            return isGivenUp() ? Infinity : least - 0.5;
          },
        }),
    },
    {
      run,
      precision: COUNTING,
      backend: backends.for('sdp'),
      instance,
      open: search.open,
      workLimit,
      toBeat: () => least - 1,
      onSolution() {},
      shouldPause: () => sets.length >= most || isGivenUp(),
    },
  );
  return { sets, rest: isGivenUp() ? search : { ...search, open }, work: work + offers * weights.length };
}

/** The set with further vertices, until no other fits, in rising order. The first to be tried is `first`. */
export function madeMaximal(graph: CompactGraph, set: StableSet, first = 0): StableSet {
  const { vertexCount } = graph;
  const isBarred = new Uint8Array(vertexCount);
  const members: number[] = [];
  const take = (vertex: number): void => {
    if (isBarred[vertex]) return;
    members.push(vertex);
    isBarred[vertex] = 1;
    const around = neighbors(graph, vertex);
    for (let place = 0; place < around.length; place++) isBarred[around[place]] = 1;
  };
  for (const vertex of set) take(vertex);
  for (let step = 0; step < vertexCount; step++) take((first + step) % vertexCount);
  return members.sort((u, v) => u - v);
}
