import { inFile } from '../../formats/input/messages.js';
import { loadFile } from '../../formats/load-file.js';
import { readSubgraphList } from '../../formats/subgraph-list.js';
import { type BoundOptions, type BoundProblem, solveBound } from '../../problems/bound/index.js';
import { InputError } from '../../support/errors.js';
import type { GraphSolveFlags } from '../flags.js';
import { runGraphTask } from '../graph-command.js';
import { displayName } from '../graph-file.js';

type BoundFlags = GraphSolveFlags &
  Pick<BoundOptions, 'relaxation' | 'subgraphOrder' | 'level'> & { readonly subgraphs?: string };

export async function run(problem: BoundProblem, path: string, flags: BoundFlags): Promise<number> {
  const { relaxation = 'auto', subgraphOrder, level, subgraphs: list, encoding } = flags;
  if (list === '-' && path === '-') throw new InputError('standard input cannot hold both the graph and --subgraphs');
  const content = list === undefined ? undefined : await loadFile(list);
  const subgraphs = content && (await inFile(list && displayName(list), () => readSubgraphList(content, encoding)));
  return runGraphTask(
    {
      command: 'bound',
      problem,
      relaxation,
      solve: (graph, options) =>
        solveBound(graph, { ...options, problem, relaxation, subgraphOrder, level, subgraphs }),
    },
    path,
    flags,
  );
}
