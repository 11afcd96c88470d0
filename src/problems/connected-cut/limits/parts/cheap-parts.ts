import type { Random } from '../../../../support/random.js';
import { Walk } from '../heuristics/walk.js';
import type { LimitedInstance } from '../task.js';
import { INSIDE } from './boundary-flow.js';
import { type Column, columnOf } from './column.js';

/** In typical weights. A walk starts between the two. */
const TEMPERATURE = { hot: 0.8, cold: 0.15 };
const STAGES = 20;

/** Anneals one part for a low reduced cost. What it returns is connected and of a right size, but may break other limits. */
export function cheapPartNear(
  instance: LimitedInstance,
  start: Uint8Array,
  prices: Float64Array,
  { random, work, typicalWeight }: { random: Random; work: number; typicalWeight: number },
): Column | undefined {
  const labels = new Int32Array(start).map((side) => Number(side === INSIDE));
  const halves = { graph: instance.graph, parts: 2, limits: { ...instance.limits, apart: [] } };
  const walk = new Walk(halves, [], labels, typicalWeight, random, prices);
  const hot = TEMPERATURE.cold + (TEMPERATURE.hot - TEMPERATURE.cold) * Math.sqrt(random.next());
  for (let stage = 1; stage <= STAGES; stage++)
    walk.proceed(typicalWeight * hot * (TEMPERATURE.cold / hot) ** (stage / STAGES), work / STAGES);
  return walk.best && columnOf(instance, walk.best);
}
