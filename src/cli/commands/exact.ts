import type { RelaxationName } from '../../esc/index.js';
import type { GraphSolveFlags } from '../flags.js';
import { runGraphTask } from '../graph-command.js';

const SOLVERS = {
  'stable-set': async () => (await import('../../problems/stable-set/index.js')).solveStableSet,
  clique: async () => (await import('../../problems/stable-set/index.js')).solveClique,
  'vertex-cover': async () => (await import('../../problems/stable-set/index.js')).solveVertexCover,
  'max-cut': async () => (await import('../../problems/max-cut/index.js')).solveMaxCut,
  color: async () => (await import('../../problems/coloring/index.js')).solveColoring,
};

export async function run(
  problem: keyof typeof SOLVERS,
  path: string,
  flags: GraphSolveFlags & { readonly relaxation?: RelaxationName; readonly milp?: boolean },
): Promise<number> {
  const { relaxation = 'auto', milp } = flags;
  const solver = await SOLVERS[problem]();
  return runGraphTask(
    {
      command: problem,
      problem,
      relaxation,
      solve: (graph, options) => solver(graph, { ...options, relaxation, milp }),
    },
    path,
    flags,
  );
}
