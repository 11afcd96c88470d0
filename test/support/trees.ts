import { defaultSdpBackend } from '../../src/defaults.js';
import { Context } from '../../src/loop/context.js';
import { searchTree } from '../../src/search/tree/index.js';
import { Backends } from '../../src/solve/backends.js';
import { COUNTING, precisionOf } from '../../src/support/precision.js';
import { Run } from '../../src/support/run.js';

export function contextFor(weights: Float64Array, heuristics = true) {
  return new Context({ run: new Run(), backends: new Backends(), precision: precisionOf(weights), heuristics });
}

/** Runs a tree search from a solution of value `value`, and keeps the incumbent as a task would. */
export async function runTree(problem, { value, solution = undefined, evaluate, ...request }) {
  const best = { value, solution };
  const outcome = await searchTree(problem, {
    run: new Run(),
    precision: COUNTING,
    backend: defaultSdpBackend(),
    toBeat: () => best.value,
    onSolution(found) {
      if (evaluate(found) > best.value) Object.assign(best, { value: evaluate(found), solution: found });
    },
    ...request,
  });
  return { ...outcome, ...best };
}
