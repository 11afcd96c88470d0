import Papa from 'papaparse';
import { type ConnectedCutOptions, solveConnectedCut, TECHNIQUES } from '../../problems/connected-cut/index.js';
import { partitionOptionsOf } from '../../problems/connected-cut/limits/options.js';
import { InputError } from '../../support/errors.js';
import type { GraphSolveFlags } from '../flags.js';
import { runGraphTask } from '../graph-command.js';

interface Flags
  extends GraphSolveFlags,
    Pick<
      ConnectedCutOptions,
      'k' | 'preset' | 'formulation' | 'minimize' | 'size' | 'minSize' | 'maxSize' | 'balance'
    > {
  readonly together?: readonly string[];
  readonly apart?: readonly string[];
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
  const partition = partitionOptionsOf({
    ...flags,
    together: flags.together?.map((text) => groupOf(text, '--together')),
    apart: flags.apart?.map((text) => groupOf(text, '--apart')),
  });
  const own = { k, preset, formulation, techniques, ...partition };
  return runGraphTask(
    {
      command: 'connected-cut',
      problem: 'connected-cut',
      k,
      partition,
      solve: (graph, options) => solveConnectedCut(graph, { ...options, ...own }),
    },
    path,
    flags,
  );
}

/** The names as in a line of a CSV file, so that one with a comma can be quoted. */
function groupOf(text: string, flag: string): string[] {
  const { data, errors } = Papa.parse<string[]>(text, { delimiter: ',' });
  const names = data.flat().map((name) => name.trim());
  if (errors.length > 0 || names.length < 2 || names.includes(''))
    throw new InputError(`${flag} takes two or more vertices with commas between them, not "${text}"`);
  return names;
}
