import { continueTree, type PausedTree } from '../../../loop/tree-method.js';
import type { OpenNode } from '../../../search/tree/index.js';
import type { Generation } from '../fractional/column-generation.js';
import { coverSearch, type PartialCover } from '../fractional/cover-search.js';
import { total } from '../fractional/heavy-sets.js';
import { listUsableSets, type UsableSets } from '../fractional/usable-sets.js';
import type { ColoringMethod, ColoringTask } from '../task.js';

/** Beyond these, one LP or one exact pricing takes seconds. */
const MAX_ORDER = 1500;
const MAX_CLASS_SIZE = 25;
/** Pricing is the cheaper and the bound the stronger, the denser the graph. */
const SHARE_PER_DENSITY = 8;
/** Loading the back end takes about this long. */
const LEAST_EFFORT = 3e7;

/** A cover search over more sets than this gets nowhere. */
const MOST_SETS = 50_000;
/** Prices whose total is greater by this are worth a new, shorter list. */
const BETTER_PRICES = 0.01;

function shareOf({ instance: { vertexCount, edgeCount }, value }: ColoringTask): number {
  if (vertexCount > MAX_ORDER || vertexCount > MAX_CLASS_SIZE * -value) return 0;
  return (SHARE_PER_DENSITY * 2 * edgeCount) / vertexCount ** 2;
}

export const fractionalBound: ColoringMethod<Generation> = {
  name: 'fractional chromatic bound',
  share: shareOf,
  leastEffort: () => LEAST_EFFORT,
  async run(task, { state, effort }) {
    const { generateColumns } = await import('../fractional/column-generation.js');
    return generateColumns(task, state, effort);
  },
};

/** With the total of the prices that its list was made from. */
type Cover = PausedTree<UsableSets, PartialCover> & { readonly priceTotal: number };

/** Asks whether as many colours as the bound will do, once the prices are within one of it. */
export const stableSetCover: ColoringMethod<Cover> = {
  name: 'cover by stable sets',
  share(task) {
    const prices = task.stateOf(fractionalBound)?.prices;
    return prices && total(prices) > -task.bound - 1 ? shareOf(task) : 0;
  },
  leastEffort: () => LEAST_EFFORT,
  async run(task, turn) {
    const { cover, work: listing } = await coverFor(task, turn.state, turn.effort);
    if (!cover) return { work: listing };
    const stateWith = (open: OpenNode<PartialCover>[]): Cover => ({ ...cover, open });
    const { open, work } = await continueTree(task, coverSearch, cover, turn, stateWith);
    return { state: stateWith(open), work: listing + work };
  },
};

async function coverFor(
  task: ColoringTask,
  begun: Cover | undefined,
  workLimit: number,
): Promise<{ cover?: Cover; work: number }> {
  const generation = task.stateOf(fractionalBound) as Generation;
  const priceTotal = total(generation.prices);
  const colors = -task.bound;
  if (begun?.instance.colors === colors && priceTotal < begun.priceTotal + BETTER_PRICES)
    return { cover: begun, work: 0 };
  const limits = { most: MOST_SETS, workLimit };
  const { usable, work } = await listUsableSets(task.instance, colors, generation, task.context, limits);
  if (!usable) return { work };
  const root = { bound: -colors, subproblem: { taken: [], candidates: Int32Array.from(usable.sets.keys()) } };
  return { cover: { instance: usable, open: [root], floor: -colors - 1, priceTotal }, work };
}
