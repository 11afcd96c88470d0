/**
 * Which method gets the next turn on a task, and how long a one. Which will close the gap is hard to foresee, so all
 * that suit the task take turns of growing effort, and each one's total is kept in proportion to its weight. The weight
 * is its share, divided by one more than the number of times that its work has doubled since it narrowed the gap.
 */
import type { Method, Turn } from './method.js';
import type { Task } from './task.js';

/** Under ten milliseconds, which is too little to be worth planning. */
const FIRST_EFFORT = 2e6;
/** A turn's effort over the method's work so far. Doubling at most doubles the cost of starting anew each time. */
const RESTART_GROWTH = 1;
/** A method that resumes has shorter turns, so that no other is kept waiting long. */
const RESUME_GROWTH = 0.25;

export interface Choice<Instance, Solution> {
  readonly method: Method<Instance, Solution>;
  readonly turn: Turn<unknown>;
  readonly weight: number;
  /** The workers carry on a search meanwhile. */
  readonly hasCompany?: boolean;
}

/** The methods that suit the task, with their next turns, in the order in which those are due. */
export function nextTurns<Instance, Solution>(
  task: Task<Instance, Solution>,
  methods: readonly Method<Instance, Solution>[],
): Choice<Instance, Solution>[] {
  const choices = methods.flatMap((method) => {
    const record = task.records.get(method.name);
    if (record?.finished || (method.isHeuristic && !task.context.heuristics)) return [];
    const { spent = 0, spentAtGain = 0, state } = record ?? {};
    const share = method.share(task, state);
    if (!(share > 0)) return [];
    const growth = method.resumes ? RESUME_GROWTH : RESTART_GROWTH;
    // A method that was saved in its first turn has a state, has spent nothing, and may ask for nothing.
    const effort = Math.max(method.leastEffort?.(task, state) ?? FIRST_EFFORT, growth * spent) || FIRST_EFFORT;
    const total = Math.max(0, spent + effort - FIRST_EFFORT);
    // A method that has yet to run counts as having spent its first turn in vain.
    const doublings = Math.log2(Math.max(spent || effort, FIRST_EFFORT) / Math.max(spentAtGain, FIRST_EFFORT));
    return [{ method, effort, state, weight: share / (1 + doublings), due: (total * (1 + doublings)) / share }];
  });
  return choices
    .sort((a, b) => a.due - b.due)
    .map(({ method, weight, effort, state }) => ({
      method,
      weight,
      turn: { effort, state, isAlone: choices.length === 1 },
    }));
}

/**
 * Runs a turn, and enters it in the task's records. They count the calling thread's work alone: with that of the
 * workers, the searches would seem well served, and the methods that run on one thread would take most of the time.
 */
export async function takeTurn<Instance, Solution>(
  task: Task<Instance, Solution>,
  { method, turn, hasCompany }: Choice<Instance, Solution>,
): Promise<void> {
  const { context, records, value, bound } = task;
  const keep = (stateNow: () => unknown): void => void task.statesUnderWay.set(method.name, stateNow);
  const threads = method.usesWorkers?.(task) ? context.run.threads : 1;
  const effort = threads * turn.effort;
  const { state = turn.state, work = effort, finished = false } = await method.run(task, { ...turn, effort, keep });
  task.statesUnderWay.delete(method.name);
  // Of two methods that ran at once, a heuristic is taken to have found the solution, and a search the bound.
  const foundSolution = task.value > value && !turn.alongside;
  const narrowed = foundSolution || (task.bound < bound && !(hasCompany && method.isHeuristic));
  const last = records.get(method.name);
  // Every turn counts for something, or one that finds nothing to do would be due again at once.
  const counted = turn.alongside ? 0 : Math.max(work / threads, Math.min(turn.effort, FIRST_EFFORT));
  const spent = (last?.spent ?? 0) + counted;
  context.work += counted;
  // A turn that a limit has cut short has finished nothing. After a checkpoint it is repeated, unless it can resume.
  const isCutShort = context.run.stopReason() !== undefined;
  records.set(method.name, {
    spent,
    spentAtGain: narrowed ? spent : (last?.spentAtGain ?? 0),
    finished: finished && !isCutShort,
    state: isCutShort && !method.resumes ? turn.state : state,
  });
  if (narrowed || method.resumes) context.contributors.add(method.label ?? method.name);
}
