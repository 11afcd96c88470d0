// Checkpoints of a model's solve: the trees of its branch-and-cut, and the lazy rows that it has seen.
import { SavedSearches, type SavedStates } from '../backend/saved-searches.js';
import type { SparseRow } from '../model/formulation.js';
import type { Model } from '../model/model.js';
import type { Statement } from '../model/statement.js';
import { InputError } from '../support/errors.js';
import { type Progress, Run } from '../support/run.js';
import type { Attempt } from './attempt.js';
import { type CheckpointOptions, Checkpoints } from './checkpoints.js';
import type { SolveMethod } from './method.js';
import { type Context, solveStatement } from './solve-statement.js';

interface SavedSolve {
  readonly searches: SavedStates;
  /** They decide how the model is scaled, and whether a proof stands. */
  readonly lazyRows: readonly SparseRow[];
}

export type ModelCheckpoints = Checkpoints<SavedSolve>;

/** None unless the options ask for them. The code of a plug-in cannot be compared, so its name stands for it. */
export function checkpointsOf(
  model: Model,
  statement: Statement,
  options: CheckpointOptions & { readonly seed?: number; readonly method: SolveMethod },
): ModelCheckpoints | undefined {
  const plugins = model.plugins.map(({ kind, name }) => [kind, name]);
  const checkpoints = Checkpoints.of<SavedSolve>(options, () => ['model', statement, plugins]);
  if (!checkpoints) return undefined;
  if (statement.formulation.matrices.length > 0)
    throw new InputError('a model with matrix variables has no checkpoints');
  if (options.method !== 'auto' && options.method !== 'branch-and-cut') {
    throw new InputError(`checkpoints need method "branch-and-cut", not "${options.method}"`);
  }
  return checkpoints;
}

/** `solveStatement`, from where the checkpoint left off. The nodes are those of all runs. */
export async function solveResumably(
  checkpoints: ModelCheckpoints,
  statement: Statement,
  context: Context,
  run: Run,
  start?: Float64Array,
): Promise<Attempt> {
  const { resumed } = checkpoints;
  const { lazyRows } = context.plugins;
  const searches = new SavedSearches(resumed?.state.searches);
  for (const row of resumed?.state.lazyRows ?? []) lazyRows.push(row);

  let reached: Omit<Progress, 'seconds'> = resumed ?? { objective: null, bound: null, nodes: 0 };
  const note = ({ objective, bound, nodes }: Omit<Progress, 'seconds'>): void => {
    reached = { objective, bound, nodes: (resumed?.nodes ?? 0) + nodes };
  };
  const onProgress = (progress: Progress): void => {
    checkpoints.throwIfFailed();
    note(progress);
    run.report(reached.objective, reached.bound, reached.nodes);
  };
  const noting = new Run(run.nested({ seed: checkpoints.seed, gap: run.gap, nodeLimit: run.nodeLimit, onProgress }));
  return checkpoints.during(
    async () => {
      const verdict = await solveStatement(statement, { ...context, searches }, noting, start);
      note(verdict);
      return { ...verdict, nodes: reached.nodes };
    },
    () => ({ ...reached, state: { searches: searches.states, lazyRows } }),
  );
}
