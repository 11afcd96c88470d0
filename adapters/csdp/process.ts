import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { BackendError, type Run } from '../../src/backend/index.js';
import { byLines } from '../support/log-lines.js';

const POLL_MS = 20;

/** How a process ended, and the end of what it printed. */
export interface Ending {
  readonly code: number | null;
  readonly signal: NodeJS.Signals | null;
  readonly output: string;
}

const cleanUps = new Set<() => void>();

function cleanUpAll(): void {
  for (const cleanUp of [...cleanUps].reverse()) cleanUp();
}

/** Runs `cleanUp` after `work`, or when Node exits before that. */
async function cleaningUp<Value>(cleanUp: () => void, work: () => Promise<Value>): Promise<Value> {
  if (cleanUps.size === 0) process.on('exit', cleanUpAll);
  cleanUps.add(cleanUp);
  try {
    return await work();
  } finally {
    cleanUps.delete(cleanUp);
    if (cleanUps.size === 0) process.off('exit', cleanUpAll);
    cleanUp();
  }
}

/** A folder that only this user can read. CSDP takes its parameters from its working folder, so it gets its own. */
export function inPrivateFolder<Value>(work: (folder: string) => Promise<Value>): Promise<Value> {
  const folder = mkdtempSync(join(tmpdir(), 'cutwork-csdp-'));
  return cleaningUp(
    () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }),
    () => work(folder),
  );
}

/** Runs the program without a shell, and kills it once the run is to stop. */
export function execute(command: string, args: readonly string[], folder: string, run: Run): Promise<Ending> {
  const threads = String(run.threads);
  const child = spawn(basename(command) === command ? command : resolve(command), args, {
    cwd: folder,
    env: { ...process.env, OMP_NUM_THREADS: threads, OPENBLAS_NUM_THREADS: threads },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let output = '';
  const watch = setInterval(() => run.stopReason() && child.kill('SIGKILL'), POLL_MS);
  const ending = new Promise<Ending>((done, fail) => {
    const print = run.onLog && byLines(run.onLog);
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        output = (output + chunk).slice(-4096);
        try {
          print?.(String(chunk));
        } catch (listenerError) {
          fail(listenerError);
        }
      });
    }
    child.on('close', (code, signal) => done({ code, signal, output }));
    child.on('error', (cause: NodeJS.ErrnoException) => {
      const advice = 'Install CSDP with "apt-get install coinor-csdp", or from the COIN-OR project.';
      const fault = cause.code === 'ENOENT' ? 'was not found' : `cannot be run (${cause.code})`;
      fail(new BackendError(`the program "${command}" ${fault}. ${advice}`, { cause }));
    });
  });
  const stop = (): void => {
    clearInterval(watch);
    child.kill('SIGKILL');
  };
  return cleaningUp(stop, () => ending);
}
