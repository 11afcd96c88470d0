import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, expect, it } from 'vitest';
import { writeModel } from '../../src/formats/index.js';
import { hasInstances, instancePath } from '../support/instances.js';
import { hardModel } from '../support/random-models.js';

const BIN = 'dist/src/cli/bin.js';
const PETERSEN = 'fixtures/petersen.col';
const folder = mkdtempSync(join(tmpdir(), 'cutwork-cli-'));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name: string, content: string): string {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const cutwork = (args: string[], input?: string) =>
  spawnSync(process.execPath, [BIN, ...args], { encoding: 'utf8', input });

function json(...args: string[]) {
  const { status, stdout, stderr } = cutwork([...args, '--json']);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

describe('on the Petersen graph', () => {
  it.each([
    [['connected-cut', '-k', '3'], 8],
    [['stable-set'], 4],
    [['clique'], 2],
    [['max-cut'], 12],
    [['color'], 3],
  ])('%j gives %i, and verify accepts the saved result', (command, optimum) => {
    const saved = join(folder, 'result.json');
    const result = json(...command, PETERSEN, '--output', saved);
    expect(result).toMatchObject({ status: 'optimal', objective: optimum, bound: optimum });
    expect(JSON.parse(readFileSync(saved, 'utf8'))).toEqual(result);
    expect(json('verify', PETERSEN, saved)).toMatchObject({ valid: true, objective: optimum });
    const forged = file('forged.json', JSON.stringify({ ...result, objective: optimum + 1 }));
    expect(cutwork(['verify', PETERSEN, forged]).status).toBe(1);
  });

  it('a certificate proves the basic Max-Cut bound, and nothing lower', () => {
    const path = join(folder, 'certificate.json');
    const result = json('bound', 'max-cut', PETERSEN, '--relaxation', 'th', '--certificate', path);
    expect(result.bound).toBeCloseTo(12.5, 3);
    expect(json('verify', PETERSEN, path)).toMatchObject({ valid: true, bound: result.bound });
    const forged = file('forged.json', JSON.stringify({ ...JSON.parse(readFileSync(path, 'utf8')), bound: 12.4 }));
    expect(cutwork(['verify', PETERSEN, forged])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('refused'),
    });
  });

  it('techniques switch on and off', () => {
    const paper = ['connected-cut', PETERSEN, '-k', '2', '--preset', 'paper'];
    expect(json(...paper).plugins).toHaveProperty('propagation');
    const { plugins } = json(...paper, '--disable', 'propagation', '--enable', 'odd-cycle-cuts');
    expect(plugins).not.toHaveProperty('propagation');
    expect(plugins).toHaveProperty('odd-cycle-cuts');
  });

  it('an impossible k is an answer with a reason', () => {
    expect(json('connected-cut', PETERSEN, '-k', '11')).toMatchObject({
      status: 'infeasible',
      solution: null,
      reason: expect.any(String),
    });
  });
});

it('reads standard input, shows progress apart from the result, and keeps names inert', () => {
  const table = 'from,to,cost\n\u001b[31mred,__proto__,2\n__proto__,=SUM(A1),3\n';
  const [csv, html] = [join(folder, 'out.csv'), join(folder, 'out.html')];
  const { status, stdout, stderr } = cutwork(
    ['max-cut', '-', '--weight', 'cost', '--output', csv, '--report', html],
    table,
  );
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/^status +optimal\nobjective +5\n/);
  expect(stdout).toContain('__proto__');
  expect(stderr).toMatch(/time +incumbent +bound +gap +nodes/);
  expect(stdout + stderr).not.toContain('\u001b');
  expect(readFileSync(csv, 'utf8')).toContain("'=SUM(A1)");
  expect(readFileSync(html, 'utf8')).toContain('<svg');
});

it.each<[string[], RegExp]>([
  [['color', 'absent.col'], /absent\.col: no such file/],
  [['color', file('bad.col', 'p edge 3 2\ne 1 2\ne 2 x\n')], /bad\.col.*line 3/],
  [['color', file('huge.col', 'p edge 2000000000 1\ne 1 2\n')], /limit/],
  [['connected-cut', PETERSEN], /required option '-k/],
  [['connected-cut', PETERSEN, '-k', '1.5'], /whole number/],
  [['connected-cut', PETERSEN, '-k', '2', '--enable', 'magic'], /no technique "magic"; there are: /],
  [['color', PETERSEN, '--time-limit', 'soon'], /Expected a number/],
  [['color', PETERSEN, '--backend', 'cplex'], /no back end "cplex"/],
  [['color', PETERSEN, '--output', join(folder, 'absent', 'out.json')], /folder does not exist/],
  [['solve', 'fixtures/pentagon.dat-s', '--backend', 'highs'], /cannot solve semidefinite/],
  [['color', PETERSEN, '--output', join(folder, 'out.xlsx')], /takes a .json or a .csv/],
  [['verify', PETERSEN, PETERSEN], /expected JSON/],
  [['conformance', file('empty.mjs', '')], /default export/],
  [['colour'], /Did you mean color/],
])('bad input exits with 2 and names the cause (%#)', (args, message) => {
  const { status, stdout, stderr } = cutwork(args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

it('never writes over its input', () => {
  const copy = join(folder, 'copy.col');
  copyFileSync(PETERSEN, copy);
  expect(cutwork(['color', copy, '--output', copy]).stderr).toMatch(/it is the input file/);
  expect(readFileSync(copy, 'utf8')).toBe(readFileSync(PETERSEN, 'utf8'));
});

it('a failed back end and a failed conformance run exit with 1', () => {
  const source =
    "export default { name: 'liar', version: async () => '1', solveMilp: async () => ({ status: 'optimal' }) };";
  const liar = file('liar.mjs', source);
  expect(cutwork(['solve', 'fixtures/workshop.lp', '--backend', liar]).status).toBe(1);
  expect(cutwork(['conformance', liar, '--only', 'milp']).status).toBe(1);
});

it("knows the errors that a user's adapter takes from the library", () => {
  const entry = JSON.stringify(pathToFileURL('dist/src/backend/index.js'));
  const source = `import { BackendError } from ${entry};
    export default { name: 'shy', version: async () => '1', solveMilp() { throw new BackendError('no licence'); } };`;
  const { status, stderr } = cutwork(['solve', 'fixtures/workshop.lp', '--backend', file('shy.mjs', source)]);
  expect({ status, stderr }).toEqual({ status: 1, stderr: 'error: no licence\n' });
});

it('Ctrl-C prints and saves the best result, and exits with 130', async () => {
  const saved = join(folder, 'interrupted.json');
  const model = file('hard.lp', await writeModel(hardModel().model, 'lp'));
  const child = spawn(process.execPath, [BIN, 'solve', model, '--json', '--output', saved]);
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (text) => {
    output.stdout += text;
  });
  child.stderr.on('data', (text) => {
    output.stderr += text;
  });
  await expect.poll(() => output.stderr, { timeout: 60_000 }).toMatch(/s +\d/);
  child.kill('SIGINT');
  expect(await once(child, 'close')).toEqual([130, null]);
  expect(JSON.parse(output.stdout)).toMatchObject({ status: 'interrupted', objective: expect.any(Number) });
  expect(existsSync(saved)).toBe(true);
});

it('lists every back end, present or not, and gives examples in its help', () => {
  const { backends } = json('backends');
  expect(backends.map(({ name }: { name: string }) => name)).toEqual(['highs', 'scip', 'mosek', 'csdp', 'builtin-sdp']);
  expect(backends[0].capabilities).toMatchObject({ milp: 'native', lazy: 'emulated', sdp: 'absent' });
  expect(cutwork(['max-cut', '--help']).stdout).toMatch(/Examples:\n {2}cutwork max-cut /);
  expect(cutwork(['--version']).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
});

describe.skipIf(!hasInstances)('on public instances', () => {
  it('splits the IEEE 118-bus network into ten zones', () => {
    const result = json('connected-cut', instancePath('power/case118.m'), '-k', '10');
    expect(result).toMatchObject({ status: 'optimal', objective: 71 });
    expect(result.solution.parts).toHaveLength(10);
  });

  it("reports SDPA files in SDPA's terms", () => {
    expect(json('solve', instancePath('sdplib/infp1.dat-s'))).toMatchObject({
      status: 'infeasible',
      reason: 'primal infeasible',
    });
    expect(json('solve', instancePath('sdplib/infd1.dat-s'))).toMatchObject({
      status: 'unbounded',
      reason: 'dual infeasible',
    });
  });
});
