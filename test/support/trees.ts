import { defaultSdpBackend } from '../../src/defaults.js';
import { Context } from '../../src/loop/context.js';
import { searchTree, type TreeProblem } from '../../src/search/tree/index.js';
import { Backends } from '../../src/solve/backends.js';
import { COUNTING, precisionOf } from '../../src/support/precision.js';
import { Run } from '../../src/support/run.js';

export function contextFor(weights: Float64Array, heuristics = true, run = new Run()) {
  return new Context({ run, backends: new Backends(), precision: precisionOf(weights), heuristics });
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

/** The greatest of some numbers, by halving. Only the `slack` in the bounds makes it a search. */
export function halving(
  slack: number,
  visit: (range: number[]) => unknown = () => {},
): TreeProblem<number[], number[], number> {
  return {
    name: 'served-in-this-process',
    prepare:
      (values) =>
      async ({ subproblem: [from, to] }, context) => {
        await visit([from, to]);
        if (to - from === 1) {
          context.offer(values[from], from);
          return { children: [] };
        }
        const middle = (from + to) >> 1;
        const halves = [
          [from, middle],
          [middle, to],
        ];
        return {
          children: halves.map((half) => ({ bound: slack + Math.max(...values.slice(...half)), subproblem: half })),
        };
      },
  };
}
