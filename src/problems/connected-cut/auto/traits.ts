/** What the schedule asks about a task. All of it is read from the block's structure and from the ranges so far. */
import { absoluteSum } from '../../../linalg/vector.js';
import { forestBounds } from '../bounds/forest.js';
import { MAX_SCOPE } from '../dynamic-programme/table.js';
import { MOST_PARTS } from '../search/forward-search.js';
import { maxCutEstimate } from './methods/max-cut.js';
import { widthOf } from './methods/programme.js';
import type { Task } from './task.js';

export type Trait = (task: Task) => boolean | Promise<boolean>;

export function all(...traits: readonly Trait[]): Trait {
  return async (task) => {
    for (const trait of traits) if (!(await trait(task))) return false;
    return true;
  };
}

export function not(trait: Trait): Trait {
  return async (task) => !(await trait(task));
}

export function either(first: Trait, second: Trait): Trait {
  return not(all(not(first), not(second)));
}

export const leading: Trait = (task) => task.leads;

export const gapAllowed: Trait = (task) => task.context.board.run.gap > 0;

export function widthBelow(limit: number): Trait {
  return async (task) => (await widthOf(task)) < limit;
}

/** Too large for the methods whose every node takes quadratic time or more. */
export const large: Trait = ({ graph }) => graph.vertexCount > 600;

export const narrow = widthBelow(MAX_SCOPE);

/** So sparse that only a small core is wide, as in power and gas networks. */
export const network: Trait = ({ graph }) => graph.edgeCount < 2 * graph.vertexCount;

/** Sparse enough for mini-buckets to keep most of a vertex's edges together. */
export const sparse: Trait = ({ graph }) => graph.edgeCount < 10 * graph.vertexCount;

/** A random partition leaves more edges uncut than connectivity needs, so that is no longer what limits the cut. */
export const dense: Trait = ({ graph, parts }) => graph.edgeCount > parts * graph.vertexCount;

export const twoParts: Trait = ({ parts, block }) => parts === 2 && block.entries[0].parts === 1;

/** Few enough parts for the forward search. */
export const fewParts: Trait = ({ parts }) => parts <= MOST_PARTS;

/** The range is within that many average edge weights of being closed. */
export function gapWithin(edges: number): Trait {
  return (task) => task.entry.upper - task.wanted < edges * averageWeight(task);
}

/** Dropping connectivity gains no more than that many average edge weights. */
export function maxCutWithin(edges: number): Trait {
  return async (task) => (await maxCutEstimate(task)) - task.wanted < edges * averageWeight(task);
}

/** Even without connectivity, a cut cannot reach the forest bound. */
export const frustrated: Trait = async (task) => (await maxCutEstimate(task)) < forestBounds(task.graph)[2];

function averageWeight({ graph }: Task): number {
  return absoluteSum(graph.weight) / graph.edgeCount;
}
