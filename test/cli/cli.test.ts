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

const KILOMETRES = file('km.csv', 'from,to,km\na,b,0.5\nb,c,0.25\nc,a,0.125\n');

const cutwork = (args: string[], input?: string) =>
  spawnSync(process.execPath, [BIN, ...args], { encoding: 'utf8', input });

function json(...args: string[]) {
  const { status, stdout, stderr } = cutwork([...args, '--json']);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

it('a table of vertices gives weights and positions, and verify reads it again', () => {
  const towns = file('towns.csv', 'id,profit,east,north\na,1,0,0\nb,5,1,0\nc,2,0,1\n');
  const [saved, page] = [join(folder, 'towns.json'), join(folder, 'towns.html')];
  const args = ['stable-set', KILOMETRES, '--vertices', towns, '--weight', 'profit', '--report', page];
  expect(json(...args, '--position', 'east,north', '--output', saved).objective).toBe(5);
  expect(readFileSync(page, 'utf8')).toContain('Maximum stable set of km.csv');
  expect(json('verify', KILOMETRES, saved)).toMatchObject({ valid: true, objective: 5 });
  expect(cutwork([...args, '--position', 'east,nord']).stderr).toContain('no vertex has the attribute "nord"');
  expect(cutwork([...args, '--output', towns]).stderr).toContain('it is the table of vertices');
});

it('solve writes a report with the values of the variables', () => {
  const page = join(folder, 'model.html');
  const { values } = json('solve', 'fixtures/workshop.lp', '--report', page).solution;
  const [name, value] = Object.entries(values).find(([, each]) => each !== 0) ?? [];
  expect(readFileSync(page, 'utf8')).toContain(`<td>${name}</td><td>${value}</td>`);
});

describe('on the Petersen graph', () => {
  it.each([
    [['connected-cut', '-k', '3'], 8],
    [['stable-set'], 4],
    [['clique'], 2],
    [['vertex-cover'], 6],
    [['max-cut'], 12],
    [['color'], 3],
  ])('%j gives %i, and verify accepts the saved result', (command, optimum) => {
    const saved = join(folder, 'result.json');
    const result = json(...command, PETERSEN, '--output', saved);
    expect(result).toMatchObject({ command: command[0], status: 'optimal', objective: optimum, bound: optimum });
    expect(result.relaxation).toBe(command[0] === 'connected-cut' ? undefined : 'auto');
    expect(JSON.parse(readFileSync(saved, 'utf8'))).toEqual(result);
    expect(json('verify', PETERSEN, saved)).toMatchObject({ kind: 'result', valid: true, objective: optimum });
    const forged = file('forged.json', JSON.stringify({ ...result, objective: optimum + 1 }));
    expect(cutwork(['verify', PETERSEN, forged]).status).toBe(1);
  });

  it('a certificate proves the basic Max-Cut bound, and nothing lower', () => {
    const path = join(folder, 'certificate.json');
    const result = json('bound', 'max-cut', PETERSEN, '--relaxation', 'th', '--certificate', path);
    expect(result).toMatchObject({ command: 'bound', problem: 'max-cut', relaxation: 'th' });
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

it('gives a model to the first back end of a list that can solve it, and says so when none can', () => {
  const listed = json('solve', 'fixtures/workshop.lp', '--backend', 'builtin-sdp,examples/glpk-adapter.js,highs');
  expect([listed.backend, Object.keys(listed.backendCalls)]).toEqual(['glpk', ['glpk']]);
  const { stdout, stderr } = cutwork(['solve', 'fixtures/pentagon.dat-s', '--backend', 'highs']);
  expect(stdout).toMatch(/back end +builtin-sdp/);
  expect(stderr).toMatch(/highs cannot solve semidefinite models/);
});

it("--verbose shows the engine's log apart from the result", () => {
  const { stdout, stderr } = cutwork(['solve', 'fixtures/workshop.lp', '--verbose', '--json']);
  expect(JSON.parse(stdout).status).toBe('optimal');
  expect(stderr).toMatch(/HiGHS.*Optimal/s);
});

it('--explain names the rows and bounds that make a model infeasible', () => {
  const text = 'Minimize\n x\nSubject To\n need: x + y >= 7\n spare: x - y <= 9\n cap: y <= 2\nBounds\n x <= 4\nEnd\n';
  const path = file('short.lp', text);
  const conflict = { rows: ['need', 'cap'], bounds: ['x'], irreducible: true };
  expect(json('solve', path, '--explain')).toMatchObject({ status: 'infeasible', conflict });
  expect(cutwork(['solve', path, '--explain']).stdout).toContain('  need: x + y >= 7\n  cap: y <= 2\n  x <= 4');
  expect(json('solve', 'fixtures/workshop.lp', '--explain').conflict).toBeNull();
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
  [['solve', 'fixtures/pentagon.dat-s', '--backend', 'highs,cplex'], /no back end "cplex"/],
  [['color', PETERSEN, '--output', join(folder, 'out.xlsx')], /takes a .json or a .csv/],
  [['verify', PETERSEN, PETERSEN], /expected JSON/],
  [['conformance', file('empty.mjs', '')], /default export/],
  [['color', PETERSEN, '--output', '-'], /cannot write -: /],
  [['color', PETERSEN, '--report', '-'], /cannot write -: /],
  [['bound', 'color', PETERSEN, '--certificate', '-'], /cannot write -: /],
  [
    ['color', PETERSEN, '--backend', file('nameless.mjs', 'export default { version() {} };')],
    /nameless.mjs: .* needs a name/,
  ],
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

it.each([
  ["BackendError('no licence')", 1, 'no licence'],
  ["InputError('too large')", 2, 'too large'],
  ["PluginError('mine', 'failed')", 1, 'plug-in "mine" failed'],
])('knows a %s from another copy of the library', (error, status, message) => {
  const copy = JSON.stringify(`${pathToFileURL('dist/src/support/errors.js')}?copy`);
  const source = `import * as errors from ${copy};
    export default { name: 'shy', version: async () => '1', solveMilp() { throw new errors.${error}; } };`;
  expect(cutwork(['solve', 'fixtures/workshop.lp', '--backend', file('shy.mjs', source)])).toMatchObject({
    status,
    stderr: `error: ${message}\n`,
  });
});

it('a missing back end fails even where the solve would not call it, unless asking is costly', () => {
  const args = ['connected-cut', PETERSEN, '-k', '1', '--backend'];
  const env = { ...process.env, CUTWORK_SCIP_LIBRARY: join(folder, 'absent.so') };
  expect(spawnSync(process.execPath, [BIN, ...args, 'scip'], { encoding: 'utf8', env })).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/^error: .*install/i),
  });
  for (const name of ['highs', 'mosek']) {
    const source = `export default { name: '${name}', version() { throw new Error('asked'); }, solveMilp() {} };`;
    expect(json(...args, file('costly.mjs', source))).toMatchObject({ status: 'optimal', backend: name });
  }
});

it('a certificate remembers how its graph was read, and flags override that', () => {
  const path = join(folder, 'km-proof.json');
  const { bound } = json('bound', 'max-cut', KILOMETRES, '--weight', 'km', '--certificate', path);
  expect(json('verify', KILOMETRES, path)).toEqual({
    kind: 'certificate',
    valid: true,
    problem: 'max-cut',
    bound,
    input: { weight: 'km' },
  });
  expect(cutwork(['verify', KILOMETRES, path, '--unweighted']).status).toBe(1);
  const stored = JSON.parse(readFileSync(path, 'utf8'));
  const changed = (input: unknown) => file('changed.json', JSON.stringify({ ...stored, input }));
  expect(json('verify', KILOMETRES, changed(undefined), '--weight', 'km').valid).toBe(true);
  expect(cutwork(['verify', KILOMETRES, changed({ weight: 3 })]).stderr).toMatch(
    /not a readable certificate: "input.weight"/,
  );
});

it('verify states the reading with its claim, and --as-is demands the file as it is', () => {
  const weighted = file('weighted.mc', '3 3\n1 2 5\n2 3 7\n1 3 9\n');
  const [proof, saved] = [join(folder, 'unit-proof.json'), join(folder, 'unit-result.json')];
  json('bound', 'max-cut', weighted, '--unweighted', '--certificate', proof, '--output', saved);
  for (const path of [proof, saved]) {
    expect(cutwork(['verify', weighted, path]).stdout).toMatch(/^valid: for the graph read with --unweighted, .*\n$/);
    expect(cutwork(['verify', weighted, path, '--as-is'])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^refused/),
    });
  }
});

it('warns of a --weight that the problem does not use', () => {
  const nodes = '[{"id":"a","km":2},{"id":"b","km":3}]';
  const onNodes = file('nodes.json', `{"nodes":${nodes},"links":[{"source":"a","target":"b"}]}`);
  const warnings = (...args: string[]): string => json(...args, '--weight', 'km').warnings.join();
  expect(warnings('color', KILOMETRES)).toBe('--weight has no effect: colouring uses no weights');
  expect(warnings('stable-set', KILOMETRES)).toMatch(/no effect: stable-set uses vertex weights/);
  expect(warnings('bound', 'clique', KILOMETRES)).toMatch(/no effect: clique uses vertex weights/);
  expect(warnings('max-cut', onNodes)).toMatch(/no effect: max-cut uses edge weights/);
  expect([warnings('max-cut', KILOMETRES), warnings('clique', onNodes)]).toEqual(['', '']);
});

it('saves a QUBO and an SDP as variables and values', () => {
  const path = join(folder, 'values.csv');
  json('max-cut', file('small.qubo', '2 3\n1 1 -1\n2 2 -2\n1 2 3\n'), '--output', path);
  expect(readFileSync(path, 'utf8')).toBe('variable,value\n1,0\n2,1\n');
  json('solve', 'fixtures/pentagon.dat-s', '--output', path);
  expect(readFileSync(path, 'utf8').match(/^".*\[\d,\d\]",/gm)).toHaveLength(15);
});

it('the conformance kit draws its random models from --seed', () => {
  const source = `export default { name: 'echo', version: async () => '7',
    solveMilp({ columns, rows }) { throw new Error([...columns.cost, ...rows.value].join()); } };`;
  const args = ['conformance', file('echo.mjs', source), '--only', 'random', '--json', '--seed'];
  const [first, again, other] = ['1', '1', '2'].map((seed) => JSON.parse(cutwork([...args, seed]).stdout));
  expect(first.backendVersion).toBe('7');
  expect(again.cases[0].reason).toBe(first.cases[0].reason);
  expect(other.cases[0].reason).not.toBe(first.cases[0].reason);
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

it('bound takes a subgraph order, a level or a list of subgraphs, and proves each', () => {
  const pentagon = file('pentagon.col', 'p edge 5 5\ne 1 2\ne 2 3\ne 3 4\ne 4 5\ne 5 1\n');
  const [list, proof] = [file('subgraphs.txt', '1 2 3 4 5\n'), join(folder, 'subgraph-proof.json')];
  for (const [choice, least, most] of [
    [['--level', '2'], Math.sqrt(5), 2.237],
    [['--subgraphs', list], 2, 2.001],
    [['--subgraph-order', '3'], 2, 3],
  ]) {
    const { bound } = json('bound', 'stable-set', pentagon, ...choice, '--certificate', proof);
    expect([bound >= least, bound < most]).toEqual([true, true]);
    expect(json('verify', pentagon, proof)).toMatchObject({ valid: true, bound });
  }
  const overwriting = cutwork(['bound', 'stable-set', pentagon, '--subgraphs', list, '--certificate', list]);
  expect(overwriting.stderr).toContain('it is the list of subgraphs');
});

it.skipIf(!hasInstances)('an SDP that ends inaccurate shows its residuals', () => {
  const path = instancePath('sdplib/hinf1.dat-s');
  const { status, residuals } = json('solve', path);
  expect(status).toBe('inaccurate');
  expect(cutwork(['solve', path]).stdout).toContain(
    `dual ${residuals.dual.toExponential(1)}, gap ${residuals.gap.toExponential(1)}`,
  );
});
