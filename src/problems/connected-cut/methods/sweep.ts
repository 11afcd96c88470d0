// The methods that sweep over the vertices. Each works for all tasks of a block, and goes on from its last turn on any.
import type { Turn, TurnOutcome } from '../../../loop/method.js';
import { continueTree, type PausedTree } from '../../../loop/tree-method.js';
import type { OpenNode } from '../../../search/tree/index.js';
import { type Decisions, estimateWork, STATE_LIMIT, sweepSearch } from '../search/sweep-search.js';
import { beamSweep } from '../sweep/beam.js';
import { sweepOrder, sweepOrderWork } from '../sweep/order.js';
import { planSweep, type SweepInstance, WIDEST_BOUNDARY } from '../sweep/plan.js';
import { type CutMethod, type CutTask, isLarge, isSparse, latest } from '../task.js';
import { handicapsFor, jointTask } from './joint-task.js';

const BEAM_SHARE = 1 / 2;
const BEAM_WIDTHS = { first: 250, growth: 2, mostStates: 2 ** 25 };
/** What a beam costs for each state and step. */
const BEAM_WORK = 60;
/** Each order of a block is the best of one more start than the last, up to this many. */
const MOST_STARTS = 6;
/** After so many orders that are all too wide, no more are tried. */
const MOST_WIDE_ORDERS = 2;

/** The search's share while the work that it has left is at most so many times the block's so far. Past that it falls. */
const SEARCH_SHARE = 16;
const HORIZON = 4;
/** Much work is expected when the incumbent is poor, and then the beam is of more use than a better order. */
const SHARE_WHILE_PLANNING = 2;
/** About one node. */
const LEAST_SEARCH_EFFORT = 3e7;
/** Orders differ tenfold in the work that they need, so this share of the expected work may go on choosing one. */
const PLANNING_SHARE = 1 / 4;
/** An order is judged by so many paths down a tree with this smaller limit. */
const PATHS = 8;
const PATH_STATE_LIMIT = 4000;

interface BeamState {
  readonly turns: number;
}

/** Each turn has a wider beam and another order, since a beam that misses a partition in one order often finds it in another. */
export const beamSearch: CutMethod<BeamState> = {
  name: 'beam-search',
  isHeuristic: true,
  share: (task) => (maySweep(task) ? BEAM_SHARE * tasksServed(task) : 0),
  leastEffort(task) {
    const { graph, block } = task.instance;
    const turns = latest(task, beamSearch)?.turns ?? 0;
    return (
      BEAM_WORK * beamWidth(turns) * graph.vertexCount +
      (block.sweepOrders[turns] ? 0 : sweepOrderWork(graph, startsOf(turns)))
    );
  },
  async run(task) {
    const { graph, block } = task.instance;
    const turns = latest(task, beamSearch)?.turns ?? 0;
    const { order, work: ordering } = orderNumber(task, turns);
    const state = { turns: turns + 1 };
    if (!order) return { state, work: ordering };
    const handicaps = handicapsFor(task);
    const joint = jointTask(task, handicaps);
    const plan = planSweep({ graph, order, handicaps });
    const { partitions, bound, work } = await beamSweep(plan, beamWidth(turns), joint.cutoff, task.context.run);
    for (const labels of partitions) {
      block.offer(labels);
      joint.offer(labels);
    }
    joint.tighten(bound);
    return {
      state,
      work: ordering + work,
      finished: beamWidth(turns + 1) * graph.vertexCount > BEAM_WIDTHS.mostStates,
    };
  },
};

function beamWidth(turns: number): number {
  return BEAM_WIDTHS.first * BEAM_WIDTHS.growth ** turns;
}

interface SearchState {
  readonly turns: number;
  /** The orders that have been judged, and the work of that. */
  readonly orders: number;
  readonly planning: number;
  readonly tree?: Tree;
}

interface Tree extends PausedTree<SweepInstance & { stateLimit: number }, Decisions> {
  /** The work that it was expected to take in all, for this value to beat; and its work so far. */
  readonly estimate: number;
  readonly estimatedFor: number;
  readonly work: number;
}

export const sweeps: CutMethod<SearchState> = {
  name: 'sweep-search',
  resumes: true,
  usesWorkers: (task) => !shouldPlan(task, latest(task, sweeps)),
  share(task) {
    const state = latest(task, sweeps);
    const tree = state?.tree;
    if (!maySweep(task)) return 0;
    if (!tree || isOutdated(task, tree)) return BEAM_SHARE * tasksServed(task);
    const spent = task.instance.block.tasks.reduce((total, { spent }) => total + spent, 0);
    const share = shouldPlan(task, state) ? SHARE_WHILE_PLANNING : SEARCH_SHARE;
    return share * tasksServed(task) * Math.min(1, (HORIZON * spent) / workLeft(tree));
  },
  leastEffort: (task) => (shouldPlan(task, latest(task, sweeps)) ? trialWork(task) : LEAST_SEARCH_EFFORT),
  run(task, turn) {
    const last = latest(task, sweeps) ?? { turns: 0, orders: 0, planning: 0 };
    const state = { ...last, turns: last.turns + 1 };
    return state.tree && !shouldPlan(task, state) ? search(task, state, state.tree, turn) : tryOrder(task, state);
  },
};

function shouldPlan(task: CutTask, state: SearchState | undefined): boolean {
  if (!state?.tree || !covers(state.tree, task)) return true;
  return isOutdated(task, state.tree) || state.planning + trialWork(task) < PLANNING_SHARE * workLeft(state.tree);
}

/** A tree that has ended leaves a task open only if a better partition in another has raised the value to beat. */
function covers({ instance, open }: Tree, task: CutTask): boolean {
  return open.length > 0 && instance.handicaps[task.instance.parts] < Infinity;
}

/** Whether a better partition has made the estimate too high. It no longer matters once the search is well under way. */
function isOutdated(task: CutTask, tree: Tree): boolean {
  const toBeat = task.toBeat - tree.instance.handicaps[task.instance.parts];
  return toBeat > tree.estimatedFor && tree.work < PLANNING_SHARE * tree.estimate;
}

/** Such estimates are more often too low than too high. */
function workLeft({ estimate, work }: Tree): number {
  return Math.max(estimate - work, work / 4);
}

function trialWork({ instance: { graph } }: CutTask): number {
  return (BEAM_WORK * PATHS * PATH_STATE_LIMIT * graph.vertexCount) / 4;
}

/** Judges the next order, or the present one anew, and starts a tree on it if that promises less work. */
async function tryOrder(task: CutTask, state: SearchState): Promise<TurnOutcome<SearchState>> {
  const { graph, block } = task.instance;
  const { run, random } = task.context;
  const old = state.tree;
  const isRepeated = old && (!covers(old, task) || isOutdated(task, old));
  const index = Math.max(state.orders, block.sweepOrders.length - 1);
  let { order, work } = isRepeated ? { order: old.instance.order, work: 0 } : orderNumber(task, index);
  let tree = old;
  if (order) {
    const instance = { graph, order, handicaps: handicapsFor(task), stateLimit: STATE_LIMIT };
    const plan = planSweep(instance);
    const rival = old && !isRepeated ? workLeft(old) : Infinity;
    let estimate = 0;
    for (let path = 0; path < PATHS && estimate < rival; path++) {
      const walked = await estimateWork(plan, { cutoff: task.cutoff, stateLimit: PATH_STATE_LIMIT, random, run });
      estimate += walked.estimate / PATHS;
      work += walked.work;
    }
    const open = [{ bound: Infinity, subproblem: [] }];
    if (estimate < rival) tree = { instance, open, estimate, estimatedFor: task.toBeat, work: 0 };
  }
  const orders = isRepeated ? state.orders : index + 1;
  return { state: { ...state, orders, planning: state.planning + work, tree }, work };
}

async function search(
  task: CutTask,
  state: SearchState,
  tree: Tree,
  turn: Turn<SearchState>,
): Promise<TurnOutcome<SearchState>> {
  const joint = jointTask(task, tree.instance.handicaps);
  joint.floor = Math.max(joint.floor, tree.floor ?? -Infinity);
  const stateWith = (open: OpenNode<Decisions>[], work = 0): SearchState => ({
    ...state,
    tree: { ...tree, open, floor: joint.toBeat, work: tree.work + work },
  });
  const { open, work } = await continueTree(
    joint,
    sweepSearch,
    { instance: tree.instance, open: tree.open },
    turn,
    stateWith,
  );
  return { state: stateWith(open, work), work };
}

/** A turn does the work of all these, each of which gives the other methods turns of their own. */
function tasksServed({ instance }: CutTask): number {
  return Math.max(1, instance.block.usable.filter(({ isOpen }) => isOpen).length);
}

export function maySweep(task: CutTask): boolean {
  const { sweepOrders } = task.instance.block;
  const isTooWide = sweepOrders.length >= MOST_WIDE_ORDERS && sweepOrders.every(({ width }) => width > WIDEST_BOUNDARY);
  return !isLarge(task) && isSparse(task) && !isTooWide;
}

/** One of the block's orders, unless it is too wide; and the work of making it, if it is new. */
function orderNumber(
  { instance: { block, graph }, context }: CutTask,
  index: number,
): { order?: Int32Array; work: number } {
  const isNew = index >= block.sweepOrders.length;
  const starts = startsOf(index);
  if (isNew) block.sweepOrders.push(sweepOrder(graph, starts, context.random));
  const { order, width } = block.sweepOrders[Math.min(index, block.sweepOrders.length - 1)];
  return { order: width <= WIDEST_BOUNDARY ? order : undefined, work: isNew ? sweepOrderWork(graph, starts) : 0 };
}

function startsOf(index: number): number {
  return Math.min(index + 1, MOST_STARTS);
}
