// The tree search as a method: its open nodes are its state.

import { type OpenNode, searchTree, type TreeOutcome, type TreeProblem } from '../search/tree/index.js';
import { Leases } from '../search/tree/leases.js';
import type { Remote } from '../search/tree/request.js';
import type { Context } from './context.js';
import type { Method, Turn } from './method.js';
import type { Task } from './task.js';

/** A tree search between two turns. */
export interface PausedTree<TreeInstance, Subproblem> {
  /** The same object from turn to turn, so that each thread keeps what it has prepared for it. */
  readonly instance: TreeInstance;
  readonly open: readonly OpenNode<Subproblem>[];
  /** Open nodes past which the search goes depth first. */
  readonly capacity?: number;
  /** Only solutions above this are sought. Once the tree is exhausted, it is a bound. */
  readonly floor?: number;
}

/** Gives a tree a turn, and the task all that it finds. `stateWith` makes the method's state from the open nodes. */
export async function continueTree<TreeInstance extends object, Subproblem, Solution, State>(
  task: Task<unknown, Solution>,
  problem: TreeProblem<TreeInstance, Subproblem, Solution>,
  { floor = -Infinity, ...tree }: PausedTree<TreeInstance, Subproblem>,
  { effort, alongside, keep }: Pick<Turn<State>, 'effort' | 'alongside' | 'keep'>,
  stateWith?: (open: OpenNode<Subproblem>[]) => State,
): Promise<TreeOutcome<Subproblem>> {
  const { context } = task;
  const { run, precision, backends } = context;
  let counted = 0;
  const outcome = await searchTree(
    canUseWorkers(task, problem.semidefinite) ? problem : { ...problem, name: undefined },
    {
      ...tree,
      run,
      precision,
      backend: backends.for('sdp'),
      nodeLimit: context.nodesLeft,
      workLimit: effort,
      alongside,
      remote: remoteFor(task, tree.instance),
      onStart: (openNodes) => stateWith && keep?.(() => stateWith(openNodes())),
      toBeat: () => Math.max(task.toBeat, floor),
      onSolution: (solution) => task.offer(solution),
      onBackendCalls: (calls) => backends.add(calls),
      onProgress: ({ bound, nodes }) => {
        context.nodes += nodes - counted;
        counted = nodes;
        task.tighten(bound);
        context.report();
        return context.gapReached || !task.isOpen;
      },
    },
  );
  if (outcome.lostWorkers > 0) context.contributors.add('fewer threads than asked for');
  task.tighten(outcome.bound);
  return outcome;
}

/** Under a node limit the search stays on this machine, which alone can count. */
function remoteFor<Subproblem, Solution>(
  task: Task<unknown, Solution>,
  instance: object,
): Remote<Subproblem> | undefined {
  const { remote, run, contributors } = task.context;
  if (!remote || run.nodeLimit < Infinity) return undefined;
  const leases = remote.leases.get(instance) ?? new Leases(remote.link, instance);
  remote.leases.set(instance, leases);
  return {
    leases: leases as Leases<Subproblem>,
    offer: (candidate) => task.isSolution(candidate) && task.offer(candidate),
    onAnswer: (refusal) => contributors.add(refusal ? `a job was refused (${refusal})` : 'workers of the queue'),
  };
}

/** A caller's back end cannot cross to a worker, and the default in its place would ignore the caller's choice. */
function canUseWorkers({ context }: { context: Context }, semidefinite = false): boolean {
  return !semidefinite || context.backends.usesDefault('sdp');
}

/** A tree's state, with the bound of its own open nodes. */
export type TreeState<TreeInstance, Subproblem> = PausedTree<TreeInstance, Subproblem> & { readonly bound: number };

export interface TreeMethodParts<Instance, Solution, TreeInstance, Subproblem>
  extends Pick<Method<Instance, Solution, TreeState<TreeInstance, Subproblem>>, 'name' | 'share' | 'leastEffort'> {
  readonly semidefinite?: boolean;
  /** A function, so that a large module is loaded only when its turn comes. */
  problem(): TreeProblem<TreeInstance, Subproblem, Solution> | Promise<TreeProblem<TreeInstance, Subproblem, Solution>>;
  start(task: Task<Instance, Solution>): PausedTree<TreeInstance, Subproblem>;
  /** True when the search had better start again. */
  isOutdated?(task: Task<Instance, Solution>, instance: TreeInstance): boolean;
}

/** A method that searches one tree to its end. With semidefinite bounds, its first turn is the root alone. */
export function treeMethod<Instance, Solution, TreeInstance extends object, Subproblem>({
  problem,
  start,
  isOutdated,
  semidefinite,
  ...rest
}: TreeMethodParts<Instance, Solution, TreeInstance, Subproblem>): Method<
  Instance,
  Solution,
  TreeState<TreeInstance, Subproblem>
> {
  return {
    ...rest,
    resumes: true,
    usesWorkers: (task) => canUseWorkers(task, semidefinite) && (!semidefinite || task.records.has(rest.name)),
    async run(task, { state, effort, ...others }) {
      const tree = state && !isOutdated?.(task, state.instance) ? state : start(task);
      const turn = { effort: semidefinite && !state ? 1 : effort, ...others };
      const stateWith = (open: OpenNode<Subproblem>[]): TreeState<TreeInstance, Subproblem> => ({
        bound: Infinity,
        ...tree,
        open,
      });
      const { open, bound, work } = await continueTree(task, await problem(), tree, turn, stateWith);
      return { state: { ...tree, open, bound }, work };
    },
  };
}
