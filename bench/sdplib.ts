// The built-in solver beside CSDP on SDPLIB, each as a whole command on the same file and one thread.
// npx tsx bench/sdplib.ts [--filter REGEX] [--cap SECONDS]
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import {
  benchOptions,
  CUTWORK,
  figure,
  geometricMean,
  instancePath,
  instancesIn,
  instanceTable,
  printRow,
  printTable,
  printTarget,
  runCommand,
} from './support/index.js';
import { largestError } from './support/sdp-errors.js';

/** Quicker files would measure start-up alone. */
const LEAST_PEER_SECONDS = 0.2;
/** CSDP's own tolerance, and ten times it, within which it still reports a partial success. */
const ACCURACIES = [1e-8, 1e-7];
/** SDPLIB's table misprints these; the values are those on which CSDP, given time, and the built-in solver agree. */
const CORRECTED: Record<string, string> = { maxG51: '4.006256e+03', qap10: '-1.093e+03', qpG51: '1.181800e+04' };
const STATUS_OF: Record<string, string> = { 'primal infeasible': 'infeasible', 'dual infeasible': 'unbounded' };

const { filter, cap } = benchOptions({ cap: 30 });
// The built package, as users get it.
const { solve }: typeof import('../src/index.js') = await import(new URL('../dist/src/index.js', import.meta.url).href);
const { readModel }: typeof import('../src/formats/index.js') = await import(
  new URL('../dist/src/formats/index.js', import.meta.url).href
);
const published = new Map(
  [...instanceTable('known.tsv'), ...instanceTable('known-large.tsv')].map(({ file, value }) => [file, value]),
);

function blasOfCsdp(): string {
  const libraries = execFileSync('sh', ['-c', 'ldd "$(command -v csdp)"'], { encoding: 'utf8' });
  const path = /blas\S* => (\S+)/.exec(libraries)?.[1];
  return path ? realpathSync(path) : 'unknown';
}

/** The error is infinite unless CSDP reports at least a partial success. */
async function runCsdp(path: string, folder: string): Promise<{ seconds: number; error: number }> {
  const { seconds, stdout, exitCode } = await runCommand('csdp', [path], cap, folder);
  const errors = [...stdout.matchAll(/Relative .*: (\S+)/g)].map(([, error]) => Math.abs(Number(error)));
  return { seconds, error: exitCode === 0 || exitCode === 3 ? Math.max(...errors) : Infinity };
}

/** Like CSDP, it prints a summary, and not the matrices. */
async function runBuiltin(path: string): Promise<{ seconds: number; status: string; objective: number }> {
  const args = [CUTWORK, 'solve', path, '--quiet', '--time-limit', String(cap)];
  const { seconds, stdout, stderr } = await runCommand(process.execPath, args, cap + 30);
  const status = /^status +([a-z-]+)/m.exec(stdout)?.[1] ?? (/past the .* limit/.test(stderr) ? 'refused' : undefined);
  if (!status) throw new Error(`cutwork solve ${path} failed:\n${stderr}`);
  return { seconds, status, objective: Number(/^objective +(\S+)/m.exec(stdout)?.[1]) };
}

/** The command does not print the duals, so this solves again. */
async function errorOfBuiltin(path: string): Promise<number> {
  const model = await readModel(readFileSync(path), { format: 'sdpa' });
  return largestError(model, await solve(model, { timeLimit: cap }));
}

/** A published value is good to one in its last digit, or to a millionth. */
function contradicts(status: string, objective: number, value: string): boolean {
  if (!['optimal', 'infeasible', 'unbounded'].includes(status)) return false;
  if (status !== (STATUS_OF[value] ?? 'optimal')) return true;
  const [, decimals = '', exponent] = /(?:\.(\d*))?e(.*)/.exec(value) ?? [];
  const slack = Math.max(10 ** (Number(exponent) - decimals.length), 1e-6 * Math.abs(Number(value)));
  return Math.abs(objective - Number(value)) > slack;
}

const blas = blasOfCsdp();
console.log(`CSDP runs on ${blas}`);
const compared: { ratio: number; error: number; peerError: number }[] = [];
const contradicted: string[] = [];
const folder = mkdtempSync(join(tmpdir(), 'cutwork-sdplib-'));
printTable(['file', 'status', 'objective', 'seconds', 'error', 'CSDP s', 'CSDP error', 'ratio']);
try {
  for (const file of instancesIn(['sdplib', 'sdplib-large'], filter)) {
    const [name] = basename(file).split('.');
    const path = join(folder, 'problem.dat-s');
    const content = readFileSync(instancePath(file));
    writeFileSync(path, file.endsWith('.gz') ? gunzipSync(content) : content);
    const peer = await runCsdp(path, folder);
    const { seconds, status, objective } = await runBuiltin(path);
    const value = CORRECTED[name] ?? published.get(file);
    if (value && contradicts(status, objective, value)) contradicted.push(name);
    const counts = Number.isFinite(peer.error) && peer.seconds >= LEAST_PEER_SECONDS;
    const error = counts ? await errorOfBuiltin(path) : Infinity;
    if (counts) compared.push({ ratio: seconds / peer.seconds, error, peerError: peer.error });
    const [ours, theirs] = [error, peer.error].map((each) => (Number.isFinite(each) ? each.toExponential(0) : '-'));
    const shown = Number.isFinite(objective) ? objective.toPrecision(8) : '-';
    printRow([name, status, shown, seconds, ours, peer.seconds, theirs, counts ? seconds / peer.seconds : '-']);
  }
} finally {
  rmSync(folder, { recursive: true });
}

const mean = geometricMean(compared.map(({ ratio }) => ratio));
const measured = `${figure(mean)} on the ${compared.length} files that it solves in ${LEAST_PEER_SECONDS} to ${cap} s`;
printTarget('must', 'CSDP runs on OpenBLAS', /openblas/.test(blas), blas);
printTarget('must', 'no published value is contradicted', contradicted.length === 0, contradicted.join(', ') || 'none');
for (const accuracy of ACCURACIES) {
  const ours = compared.filter(({ error }) => error <= accuracy).length;
  const theirs = compared.filter(({ peerError }) => peerError <= accuracy).length;
  printTarget('must', `errors within ${accuracy} on as many as CSDP`, ours >= theirs, `${ours} against ${theirs}`);
}
printTarget('must', "at most 1.5 times CSDP's time in geometric mean", mean <= 1.5, measured);
printTarget('aim', "less than CSDP's time", mean < 1, measured);
