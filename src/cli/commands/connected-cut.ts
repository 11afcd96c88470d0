import { type ConnectedCutOptions, solveConnectedCut, TECHNIQUES } from '../../problems/connected-cut/index.js';
import { InputError } from '../../support/errors.js';
import type { GraphSolveFlags } from '../flags.js';
import { runGraphTask } from '../graph-command.js';

interface Flags extends GraphSolveFlags, Pick<ConnectedCutOptions, 'k' | 'preset' | 'formulation'> {
  readonly enable?: readonly string[];
  readonly disable?: readonly string[];
}

export function run(path: string, flags: Flags): Promise<number> {
  const { k, preset, formulation, enable = [], disable = [] } = flags;
  for (const name of [...enable, ...disable]) {
    if (!TECHNIQUES.some((each) => each === name))
      throw new InputError(`no technique "${name}"; there are: ${TECHNIQUES.join(', ')}`);
    if (enable.includes(name) && disable.includes(name)) throw new InputError(`"${name}" is both enabled and disabled`);
  }
  const techniques = Object.fromEntries([...enable, ...disable].map((name) => [name, enable.includes(name)]));
  const own = { k, preset, formulation, techniques };
  return runGraphTask(
    {
      command: 'connected-cut',
      problem: 'connected-cut',
      k,
      solve: (graph, options) => solveConnectedCut(graph, { ...options, ...own }),
    },
    path,
    flags,
  );
}
