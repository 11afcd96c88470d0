import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const CUTWORK = fileURLToPath(new URL('../../dist/src/cli/bin.js', import.meta.url));

export interface Timed {
  /** Wall time, start-up included; `cap` for a command that was killed. */
  readonly seconds: number;
  readonly killed: boolean;
  readonly exitCode: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

/** Runs a command, with BLAS held to one thread, and kills it after `cap` seconds. */
export function runCommand(command: string, args: readonly string[], cap: number, cwd?: string): Promise<Timed> {
  const env = { ...process.env, OPENBLAS_NUM_THREADS: '1', OMP_NUM_THREADS: '1' };
  // A pinned kernel type would slow the peers' OpenBLAS, and extra certificates would triple Node's start-up.
  for (const name of ['OPENBLAS_CORETYPE', 'OPENBLAS_L2_SIZE', 'NODE_EXTRA_CA_CERTS'])
    Reflect.deleteProperty(env, name);
  return new Promise((resolve, reject) => {
    const startedAt = performance.now();
    const child = spawn(command, args, { cwd, env, stdio: ['ignore', 'pipe', 'pipe'] });
    const timer = setTimeout(() => child.kill('SIGKILL'), 1000 * cap);
    const output = { stdout: '', stderr: '' };
    for (const stream of ['stdout', 'stderr'] as const) {
      child[stream].setEncoding('utf8').on('data', (text: string) => {
        output[stream] += text;
      });
    }
    child.on('error', reject).on('close', (exitCode) => {
      clearTimeout(timer);
      const seconds = child.killed ? cap : (performance.now() - startedAt) / 1000;
      resolve({ ...output, seconds, killed: child.killed, exitCode });
    });
  });
}

export interface CutworkRun {
  readonly status: string;
  readonly objective: number | null;
  readonly bound: number | null;
  readonly nodes: number;
  readonly methods?: readonly string[];
  /** The solve alone. */
  readonly seconds: number;
  /** The whole process, start-up and reading included. */
  readonly wallSeconds: number;
  /** Peak resident memory. */
  readonly megabytes: number;
}

const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error("maxRSS",process.resourceUsage().maxRSS))';

/** Runs the built command line, or another `program`, with `--json` and a time limit. A crash or a hang is an error. */
export async function runCutwork(args: readonly string[], timeLimit: number, program = CUTWORK): Promise<CutworkRun> {
  const flags = ['--json', '--time-limit', String(timeLimit)];
  const run = await runCommand(
    process.execPath,
    ['--import', REPORT_MEMORY, program, ...args, ...flags],
    timeLimit + 30,
  );
  if (run.exitCode !== 0) throw new Error(`cutwork ${args.join(' ')} failed:\n${run.stderr.slice(-2000)}`);
  const kilobytes = Number([...run.stderr.matchAll(/maxRSS (\d+)/g)].at(-1)?.[1]);
  return { ...JSON.parse(run.stdout), wallSeconds: run.seconds, megabytes: kilobytes / 1024 };
}

/** The speed-up that this machine allows: two cores that share a cache or execution units give less than 2. */
export async function twoCoreCeiling(
  args: readonly string[],
  timeLimit: number,
  aloneSeconds: number,
): Promise<number> {
  const runs = await Promise.all([runCutwork(args, timeLimit), runCutwork(args, timeLimit)]);
  return aloneSeconds / runs[0].seconds + aloneSeconds / runs[1].seconds;
}
