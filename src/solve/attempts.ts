// The data alone do not always show how to scale a model. Its solution and its lazy rows do, so an attempt that they
// discredit is followed by another.
import { type Formulation, withRows } from '../model/formulation.js';
import type { Run } from '../support/run.js';
import { type Attempt, attempt, type Task } from './attempt.js';
import { continuing } from './continuing.js';
import { type Frame, frameAround, frameFor, hasUnits } from './scaling/frame.js';
import { Scaling } from './scaling/scaling.js';
import { ORDINARY, sizeRange } from './scaling/thresholds.js';
import { RefusedAnswer } from './verdict.js';

const MOST_ATTEMPTS = 5;
/** An attempt is discredited by a unit that should have been this much smaller, or larger. */
const WRONG_UNIT = { smaller: 2 ** 10, larger: 2 ** 14 } as const;
/** An objective that is less than this share of its terms may need more digits than their units leave. */
const CANCELLATION = { largeUnit: 2 ** -10, other: 2 ** -20 } as const;

/** Each review fits the units anew, and a restart loses the search so far. So there are few, among the first rows. */
const MOST_REVIEWS = 4;
const EARLY_ROWS = 200;

class WrongUnits extends Error {}

const FAILED: Attempt = { status: 'inaccurate', objective: null, bound: null, maxViolation: null, nodes: 0 };

export async function solveInAttempts(task: Task, run: Run, start?: Float64Array): Promise<Attempt> {
  let scaling = new Scaling(task.formulation, frameFor(task.formulation));
  // A resumed solve knows lazy rows from the start.
  if (task.searches) scaling = new Scaling(task.formulation, frameForLazyRows(task, scaling) ?? scaling.frame);
  let nodes = 0;
  // Its solution stands, but not its proof.
  let discredited = FAILED;
  for (let count = 1; ; count++) {
    const own = count === 1 ? run : continuing(run, nodes);
    const watched = count < MOST_ATTEMPTS ? { ...task, onLazyRows: watchingUnits(task, scaling) } : task;
    const result = await attempt(watched, scaling, own, discredited.point ?? start).catch((error) => {
      if (error instanceof WrongUnits) return FAILED;
      // With extreme data, a failed check says more about the numbers than about the back end.
      const isExtreme = count > 1 || !scaling.isIdentity || !scaling.frame.isOrdinary;
      if (error instanceof RefusedAnswer && isExtreme) return FAILED;
      throw error;
    });
    nodes += result.nodes;
    const next = nextScaling(task, scaling, result);
    if (!next) return { ...(count === 1 ? result : combined(discredited, result, scaling)), nodes };
    if (result.point || !discredited.point) discredited = { ...result, bound: null };
    const stop = run.stopReason();
    if (stop || count === MOST_ATTEMPTS) return { ...discredited, status: stop ?? 'inaccurate', nodes };
    scaling = next;
  }
}

function combined(earlier: Attempt, last: Attempt, { formulation }: Scaling): Attempt {
  if (last.point || last.status === 'unbounded') return last;
  if (last.status !== 'infeasible') return { ...earlier, status: last.status };
  // Whole terms miss a row for certain. A continuous one that misses it narrowly may do so by rounding alone.
  const isInDoubt = earlier.point || (earlier.nearMiss && formulation.columns.integer.includes(0));
  return isInDoubt ? { ...earlier, status: 'inaccurate' } : last;
}

/** Ends an attempt at once when its first lazy rows discredit it: an engine may never return from such an LP. */
function watchingUnits(task: Task, used: Scaling): Task['onLazyRows'] {
  if (!task.formulation.columns.integer.includes(0)) return undefined;
  let reviews = 0;
  return (rows) => {
    if (reviews === MOST_REVIEWS || task.plugins.lazyRows.length > EARLY_ROWS) return;
    const ranges = rows.map(({ value }) => sizeRange(value));
    if (!ranges.some(({ least, largest }) => largest > least * ORDINARY.largestCoefficient)) return;
    reviews++;
    if (frameForLazyRows(task, used)) throw new WrongUnits();
  };
}

/** A better frame, if the lazy rows so far discredit the one in use. */
function frameForLazyRows({ formulation, plugins: { lazyRows } }: Task, used: Scaling): Frame | undefined {
  if (lazyRows.length === 0 || !formulation.columns.integer.includes(0) || !used.mayLowerRows) return undefined;
  const frame = frameFor(withRows(formulation, lazyRows), hasUnits(used.frame));
  return discredits(frame, used.frame) ? frame : undefined;
}

function nextScaling(task: Task, used: Scaling, result: Attempt): Scaling | undefined {
  const { formulation, plugins } = task;
  const { nearMiss, point, status } = result;
  const known = (): Formulation => withRows(formulation, plugins.lazyRows);
  const refitted = frameForLazyRows(task, used);
  if (refitted) return new Scaling(formulation, refitted);
  if (formulation.matrices.length > 0) {
    if (status !== 'inaccurate') return undefined;
    const frames = [!hasUnits(used.frame) && frameFor(known(), true), point && frameAround(point, known(), used.frame)];
    const frame = frames.find((each) => each && differs(each, used.frame));
    return frame ? new Scaling(formulation, frame) : undefined;
  }
  if (nearMiss) return new Scaling(formulation, frameAround(nearMiss, known(), used.frame), false);
  if (!point || !cancels(used, point, result.objective ?? 0)) return undefined;
  const frame = frameAround(point, known(), used.frame);
  return discredits(frame, used.frame) ? new Scaling(formulation, frame, used.mayLowerRows) : undefined;
}

function differs(frame: Frame, other: Frame): boolean {
  return frame.units.some(
    (unit, column) => unit !== other.units[column] || frame.origin[column] !== other.origin[column],
  );
}

function discredits(better: Frame, used: Frame): boolean {
  return better.units.some((unit, column) => {
    const ratio = unit / used.units[column];
    return ratio > WRONG_UNIT.larger || 1 / ratio > WRONG_UNIT.smaller;
  });
}

/** Whether the continuous columns of a scaled model add much more to the objective than is left of it. */
function cancels({ original, frame, isIdentity }: Scaling, point: Float64Array, objective: number): boolean {
  const terms = original.columns.cost.reduce((total, cost, column) => {
    const share = frame.units[column] > 1 ? CANCELLATION.largeUnit : CANCELLATION.other;
    return original.columns.integer[column]
      ? total
      : total + share * Math.abs(cost * (point[column] - frame.origin[column]));
  }, 0);
  return !isIdentity && Math.abs(objective) < terms;
}
