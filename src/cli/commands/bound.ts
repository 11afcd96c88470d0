import { type BoundOptions, type BoundProblem, solveBound } from '../../problems/bound/index.js';
import type { GraphSolveFlags } from '../flags.js';
import { runGraphTask } from '../graph-command.js';

export function run(
  problem: BoundProblem,
  path: string,
  flags: GraphSolveFlags & Pick<BoundOptions, 'relaxation'>,
): Promise<number> {
  const { relaxation = 'auto' } = flags;
  return runGraphTask(
    {
      command: 'bound',
      problem,
      relaxation,
      solve: (graph, options) => solveBound(graph, { ...options, problem, relaxation }),
    },
    path,
    flags,
  );
}
