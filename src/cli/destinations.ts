import { stat } from 'node:fs/promises';
import { basename, extname, resolve } from 'node:path';
import type { Report } from '../output/report/page.js';
import type { ResultDocument } from '../output/result-document.js';
import { checkWritable, writeFileAtomically } from '../output/write-file.js';
import { InputError } from '../support/errors.js';

/** Refuses, before a long solve, any file that cannot be written or whose writing would destroy the input or another. */
export async function checkDestinations(
  input: string,
  {
    output,
    report,
    certificate,
    checkpoint,
    vertices,
    subgraphs,
  }: Partial<Record<'output' | 'report' | 'certificate' | 'checkpoint' | 'vertices' | 'subgraphs', string>>,
): Promise<void> {
  const taken = new Map([[await identityOf(input), 'it is the input file']]);
  if (vertices !== undefined) taken.set(await identityOf(vertices), 'it is the table of vertices');
  if (subgraphs !== undefined) taken.set(await identityOf(subgraphs), 'it is the list of subgraphs');
  for (const path of [output, report, certificate, checkpoint]) {
    if (path === undefined) continue;
    if (path === '-') throw new InputError('cannot write -: give a file name; --json prints to standard output');
    const identity = await identityOf(path);
    if (taken.has(identity)) throw new InputError(`cannot write ${path}: ${taken.get(identity)}`);
    taken.set(identity, 'it is given twice');
    await checkWritable(path);
  }
  checkOutputName(output);
}

/** JSON under a name such as result.xlsx would mislead. A name without an extension, such as a device, is fine. */
function checkOutputName(path: string | undefined): void {
  if (path !== undefined && !/^(|\.json|\.csv)$/i.test(extname(path))) {
    throw new InputError(`cannot write ${path}: --output takes a .json or a .csv file`);
  }
}

/** CSV for a name that ends in .csv, otherwise JSON. */
export async function saveResult(path: string, document: ResultDocument): Promise<void> {
  const csv = /\.csv$/i.test(path) ? await import('../output/csv.js') : undefined;
  await writeFileAtomically(path, csv ? csv.solutionCsv(document) : `${JSON.stringify(document, null, 2)}\n`);
}

/** `input` is the name of the file that was solved. */
export async function saveReport(
  path: string,
  input: string,
  report: Omit<Report, 'heading'> & { readonly result: ResultDocument },
): Promise<void> {
  const { headingOf, reportPage } = await import('../output/report/page.js');
  await writeFileAtomically(path, reportPage({ ...report, heading: headingOf(report.result, basename(input)) }));
}

async function identityOf(path: string): Promise<string> {
  const found = await stat(path, { bigint: true }).catch(() => undefined);
  return found?.ino ? `${found.dev}:${found.ino}` : resolve(path);
}
