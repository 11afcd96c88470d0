// Take vertex weights of total W under which no stable set weighs more than A. The classes of a colouring with at most
// k colours extend to maximal stable sets that together weigh at least W, so each weighs at least W - (k - 1) A. With
// good weights and k near the fractional chromatic number, few sets are that heavy, and they can be listed.

import type { CompactGraph } from '../../../graph/compact-graph.js';
import { weightOf } from '../../../graph/weights.js';
import type { Setting } from '../../../loop/context.js';
import type { Generation } from './column-generation.js';
import { findHeavySets, heavySetSearch, madeMaximal, type StableSet, total, wholeWeights } from './heavy-sets.js';

/** The graph has a colouring with at most `colors` colours exactly if that many of the sets cover it. */
export interface UsableSets {
  readonly colors: number;
  readonly sets: readonly StableSet[];
  /** Whole and positive. */
  readonly weights: Float64Array;
  /** No stable set weighs more. */
  readonly heaviest: number;
}

/** `usable` is absent if the limits do not allow for the whole list. */
export async function listUsableSets(
  graph: CompactGraph,
  colors: number,
  { prices, sets: known }: Pick<Generation, 'prices' | 'sets'>,
  setting: Pick<Setting, 'run' | 'backends'>,
  limits: { most: number; workLimit: number },
): Promise<{ usable?: UsableSets; work: number }> {
  const weights = wholeWeights(prices).map((weight) => weight + 1);
  const heaviestOf = (sets: readonly StableSet[]): number =>
    sets.reduce((most, set) => Math.max(most, weightOf(set, weights)), 0);
  const wanted = (set: StableSet): boolean => madeMaximal(graph, set).length === set.length;
  let spent = 0;
  // A is a guess, which holds if the list has nothing heavier. The list must reach down to A for that.
  for (let heaviest = heaviestOf(known); ; ) {
    const search = heavySetSearch(weights, Math.min(heaviest, total(weights) - (colors - 1) * heaviest));
    const { sets, rest, work } = await findHeavySets(graph, search, setting, { ...limits, wanted });
    spent += work + sets.length * graph.vertexCount;
    if (rest.open.length > 0 || sets.length > limits.most) return { work: spent };
    if (heaviestOf(sets) <= heaviest) return { usable: { colors, sets, weights, heaviest }, work: spent };
    heaviest = heaviestOf(sets);
  }
}
