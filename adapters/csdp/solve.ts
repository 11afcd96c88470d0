import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { BackendError, type Formulation, Run, type SdpRequest, type SdpResult } from '../../src/backend/index.js';
import { type Ending, execute, inPrivateFolder } from './process.js';
import { StandardForm } from './standard-form.js';

const DEFAULT_TOLERANCE = 1e-8;

/** A solve that stalls this close to the optimum has met the accuracy that back ends promise by default. */
const ACCEPTED_ERROR = 1e-6;

/** CSDP gives up once any solution would be this large. Its own 1e8 is reached by models that do have one. */
const INFEASIBILITY_RATIO = 1e12;

/** Exit codes. From 5 to 8, CSDP has stalled in one way or another, and writes its best iterate. */
const Exit = {
  solved: 0,
  infeasible: 1,
  dualInfeasible: 2,
  reducedAccuracy: 3,
  iterationLimit: 4,
  notFinite: 9,
} as const;

export async function csdpVersion(command: string): Promise<string> {
  const { output } = await inPrivateFolder((folder) => execute(command, [], folder, new Run({ timeLimit: 10 })));
  const version = /^CSDP (\d\S*)/m.exec(output)?.[1];
  if (!version) throw new BackendError(`the program "${command}" does not introduce itself as CSDP`);
  return version;
}

export async function solveWithCsdp(
  command: string,
  formulation: Formulation,
  request: SdpRequest,
): Promise<SdpResult> {
  const form = new StandardForm(formulation);
  if (form.contradictory) return { status: 'infeasible' };
  const { run } = request;
  return inPrivateFolder(async (folder) => {
    await writeFile(join(folder, 'problem.dat-s'), form.toSdpa());
    await writeFile(join(folder, 'param.csdp'), parameterFile(request));
    const ending = await execute(command, ['problem.dat-s', 'solution'], folder, run);
    // Ctrl-C in a terminal reaches CSDP too, and may do so first.
    const stop = ending.signal && (run.stopReason() ?? (ending.signal === 'SIGINT' ? 'interrupted' : undefined));
    if (stop) return { status: stop };
    const { code, output } = ending;
    if (code === null || code > Exit.notFinite || !/^(Success|Partial Success|Failure):/m.test(output))
      throw failure(ending);
    if (code === Exit.notFinite) return { status: 'inaccurate' };

    const solution = await readFile(join(folder, 'solution'), 'utf8').catch(() => Promise.reject(failure(ending)));
    const { values, duals, dualObjective } = form.readSolution(solution);
    // These two codes come from ratio tests, which large solutions pass too. The core checks the rays.
    if (code === Exit.infeasible) return { status: 'infeasible', ray: form.multipliersOf(duals) };
    if (code === Exit.dualInfeasible) return { status: 'infeasible-or-unbounded', ray: form.directionOf(values) };
    const iterate = { values, duals, iterations: Number([...output.matchAll(/^Iter: *(\d+)/gm)].at(-1)?.[1] ?? 0) };
    if (code === Exit.solved || largestError(output) <= ACCEPTED_ERROR) {
      return { status: 'optimal', ...iterate, bound: dualObjective };
    }
    const limited = code === Exit.iterationLimit && request.iterationLimit !== undefined;
    return { status: limited ? 'iteration-limit' : 'inaccurate', ...iterate };
  });
}

/** CSDP 6.1 reads all 16 lines by position, and ignores their names. */
function parameterFile({ tolerance = DEFAULT_TOLERANCE, iterationLimit = 500 }: SdpRequest): string {
  const parameters = {
    axtol: tolerance,
    atytol: tolerance,
    objtol: tolerance,
    pinftol: INFEASIBILITY_RATIO,
    dinftol: INFEASIBILITY_RATIO,
    maxiter: Math.min(iterationLimit, 1e9),
    minstepfrac: 0.9,
    maxstepfrac: 0.97,
    minstepp: 1e-8,
    minstepd: 1e-8,
    usexzgap: 1,
    tweakgap: 0,
    affine: 0,
    printlevel: 1,
    perturbobj: 1,
    fastmode: 0,
  };
  return Object.entries(parameters)
    .map(([name, value]) => `${name}=${value}\n`)
    .join('');
}

/** The worst of the six DIMACS error measures, which CSDP prints last; NaN without them. */
function largestError(output: string): number {
  const measures = /^DIMACS error measures: (.+)/m.exec(output)?.[1].trim().split(/\s+/) ?? ['missing'];
  return Math.max(...measures.map((measure) => Math.abs(Number(measure))));
}

function failure({ code, signal, output }: Ending): BackendError {
  const lastLine = output.trim().split('\n').at(-1);
  return new BackendError(
    `CSDP ended with ${signal ? `signal ${signal}` : `exit code ${code}`}${lastLine ? `: ${lastLine}` : ''}`,
  );
}
