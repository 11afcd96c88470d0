import { Run } from '../support/run.js';

/** The run for a further solve of the same model, after earlier ones have processed `nodes` nodes. */
export function continuing(run: Run, nodes: number): Run {
  return new Run(
    run.nested({
      gap: run.gap,
      nodeLimit: Math.max(0, run.nodeLimit - nodes),
      onProgress: (progress) => run.report(progress.objective, progress.bound, nodes + progress.nodes),
    }),
  );
}
