import { loadFile } from '../../formats/load-file.js';
import { sdpaVerdict } from '../../formats/model/sdpa-verdict.js';
import type { ReadModelOptions } from '../../formats/options.js';
import { readModelFile } from '../../formats/read-model.js';
import { resultDocument } from '../../output/result-document.js';
import { solve } from '../../problems/solve-model.js';
import { valuesOf } from '../../solve/result-access.js';
import { checkDestinations, saveReport, saveResult } from '../destinations.js';
import type { SolveFlags } from '../flags.js';
import { displayName } from '../graph-file.js';
import { printSummary } from '../summary.js';
import { supervise } from '../supervise.js';
import { printJson, printWarning } from '../terminal.js';

export async function run(
  path: string,
  flags: SolveFlags & Pick<ReadModelOptions, 'format' | 'encoding'> & { readonly explain?: boolean },
): Promise<number> {
  await checkDestinations(path, flags);
  const reading = { fileName: displayName(path), format: flags.format, encoding: flags.encoding };
  const { model, format, warnings } = await readModelFile(await loadFile(path), reading);
  for (const warning of warnings) printWarning(warning);

  const { result, history, exitStatus } = await supervise(flags, (options) =>
    solve(model, { ...options, explain: flags.explain }),
  );
  for (const warning of result.warnings) printWarning(warning);
  const { status, objective, bound, backend, backendCalls, nodes, seconds, plugins, maxViolation } = result;
  const verdict = format === 'sdpa' ? sdpaVerdict(status) : { status };
  const outcome = { ...verdict, objective, bound, backend, backendCalls, nodes, seconds, plugins, maxViolation };
  const document = resultDocument(
    { command: 'solve', problem: 'model' },
    {
      ...outcome,
      methods: result.methods,
      residuals: result.residuals,
      warnings: [...warnings, ...result.warnings],
      solution: valuesOf(model.matrices, result),
      conflict: flags.explain ? result.conflict : undefined,
    },
  );

  if (flags.json) printJson(document);
  else printSummary(document);
  if (flags.output) await saveResult(flags.output, document);
  if (flags.report) await saveReport(flags.report, displayName(path), { result: document, history });
  return exitStatus;
}
