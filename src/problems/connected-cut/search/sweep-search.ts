/**
 * Branch-and-bound whose nodes are sweeps. Where the states outgrow a limit, a node branches on whether two vertices of
 * the boundary share a part: it goes on with one answer, and leaves the other to a later sweep. States that differ in
 * that could not have been merged while both vertices stay on the boundary, so it takes a pair that stays long.
 */
import type { Expansion, NodeContext, OpenNode, TreeProblem } from '../../../search/tree/index.js';
import type { Random } from '../../../support/random.js';
import type { Run } from '../../../support/run.js';
import type { Labels } from '../partition.js';
import { type Plan, planSweep, type SweepInstance, worthOf } from '../sweep/plan.js';
import { type Sweep, withSweep } from '../sweep/sweep.js';

/** The vertex of a step, and the one that has this bit on the boundary then. */
interface Pair {
  readonly step: number;
  readonly bit: number;
}

export type Decisions = readonly (Pair & { readonly together: boolean })[];

/** More states merge a little more often, but outgrow the cache and make nodes too long to share out. */
export const STATE_LIMIT = 30_000;
/** The states by which a pair is judged. */
const SAMPLE_SIZE = 100;

export const sweepSearch: TreeProblem<SweepInstance & { stateLimit: number }, Decisions, Labels> = {
  name: 'connected-cut-sweep',
  prepare(instance) {
    const plan = planSweep(instance);
    return (node, context) => withSweep(plan, (sweep) => expand(sweep, instance.stateLimit, node, context));
  },
};

async function expand(
  sweep: Sweep,
  stateLimit: number,
  node: OpenNode<Decisions>,
  context: NodeContext<Labels>,
): Promise<Expansion<Decisions>> {
  const { plan } = sweep;
  const decisions = [...node.subproblem];
  const children: OpenNode<Decisions>[] = [];
  const maskOf = (together: boolean): number =>
    decisions.reduce((mask, it) => (it.step === sweep.position && it.together === together ? mask | it.bit : mask), 0);
  const mostPromising = (states: Int32Array, shortfalls: Float64Array): number =>
    states.reduce((best, state) => (shortfalls[state] < shortfalls[best] ? state : best));
  while (!sweep.isOver) {
    if (await context.run.checkpoint()) return { children: [node], nodes: 0, work: sweep.work };
    sweep.advance(context.cutoff, maskOf(true), maskOf(false));
    for (const { pair, together, bound } of branchings(sweep, stateLimit, mostPromising)) {
      children.push({ bound, subproblem: [...decisions, { ...pair, together: !together }] });
      decisions.push({ ...pair, together });
    }
  }
  for (const labels of sweep.partitions()) context.offer(worthOf(plan, labels), labels);
  return { children, work: sweep.work };
}

/** Knuth's estimate of a search's work, from one random path down its tree; and the work of that path. */
export function estimateWork(
  plan: Plan,
  { cutoff, stateLimit, random, run }: { cutoff: number; stateLimit: number; random: Random; run: Run },
): Promise<{ estimate: number; work: number }> {
  return withSweep(plan, async (sweep) => {
    let estimate = 0;
    for (let paths = 1; !sweep.isOver && !(await run.checkpoint()); ) {
      const before = sweep.work;
      sweep.advance(cutoff);
      estimate += paths * (sweep.work - before);
      for (const { share } of branchings(sweep, stateLimit, (states) => states[random.below(states.length)]))
        paths /= share;
    }
    return { estimate, work: sweep.work };
  });
}

interface Branching {
  readonly pair: Pair;
  /** The answer with which the sweep goes on, and the share of the states that give it. */
  readonly together: boolean;
  readonly share: number;
  /** That of the other answer. */
  readonly bound: number;
}

/** Drops the states that differ in a pair from the one that `choose` picks, until at most `limit` are left. */
function branchings(
  sweep: Sweep,
  limit: number,
  choose: (states: Int32Array, shortfalls: Float64Array) => number,
): Branching[] {
  const made: Branching[] = [];
  if (sweep.size <= limit) return made;
  const { shortfalls, plan } = sweep;
  let states = new Int32Array(sweep.size);
  for (let state = 0; state < states.length; state++) states[state] = state;
  while (states.length > limit) {
    const pair = choosePair(sweep, states);
    if (!pair) break;
    const { bit } = plan.steps[pair.step];
    const isTogether = (state: number): boolean => (sweep.matesOf(state, bit) & pair.bit) !== 0;
    const together = isTogether(choose(states, shortfalls));
    let leastDropped = Infinity;
    let count = 0;
    for (const state of states) {
      if (isTogether(state) === together) states[count++] = state;
      else {
        leastDropped = Math.min(leastDropped, shortfalls[state]);
        shortfalls[state] = Infinity;
      }
    }
    made.push({ pair, together, share: count / states.length, bound: plan.totalWeight - leastDropped });
    states = states.subarray(0, count);
  }
  return made;
}

/** The pair that splits the states most evenly for longest; `undefined` if none splits them. */
function choosePair(sweep: Sweep, states: Int32Array): Pair | undefined {
  const { position, plan } = sweep;
  const count = Math.min(SAMPLE_SIZE, states.length);
  const sample = Int32Array.from({ length: count }, (_, index) => states[Math.floor((index * states.length) / count)]);
  const boundary = plan.steps.slice(0, position).filter(({ leaves }) => leaves >= position);
  let best: Pair | undefined;
  let bestMerit = 0;
  for (const [index, later] of boundary.entries()) {
    const mates = sample.map((state) => sweep.matesOf(state, later.bit));
    for (const { bit, leaves } of boundary.slice(0, index)) {
      let together = 0;
      for (const mask of mates) if ((mask & bit) !== 0) together++;
      const merit = together * (count - together) * (Math.min(leaves, later.leaves) - position + 1);
      if (merit > bestMerit) [best, bestMerit] = [{ step: plan.steps.indexOf(later), bit }, merit];
    }
  }
  return best;
}
