// Builds an application by the recipes of docs/bundling.md, and runs it where only what they call for is installed.
import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { scip } from '../../adapters/scip/index.js';
import { missingBackend } from '../external/external.js';
import { codeBlocks } from '../support/markdown.js';

const page = readFileSync('docs/bundling.md', 'utf8');
const [pluginRecipe] = codeBlocks(page, 'mjs');
const [externalRecipe] = codeBlocks(page, 'sh');
const scratch = mkdtempSync(join(tmpdir(), 'cutwork-bundle-'));
const project = join(scratch, 'project');
// Where scripts/test-external.sh installs SCIP.
const environment = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'cutwork/venv/bin');
process.env.PATH = `${environment}${delimiter}${process.env.PATH}`;
const lacksScip = Boolean(await missingBackend(scip()));

const APPLICATION = `
import { clique, Model, solve } from 'cutwork';
import { readGraph } from 'cutwork/formats';
import { highs } from 'cutwork/highs';
import { scip } from 'cutwork/scip';

async function knapsack(backend, options) {
  const model = new Model();
  const [x, y] = [model.integer('x'), model.integer('y')];
  model.add(x.times(3).plus(y.times(5)).atMost(14));
  model.maximize(x.times(4).plus(y.times(7)));
  return (await solve(model, { backend, ...options })).objective;
}

/** Far too hard to finish, so that the search asks for its second thread. */
async function threads() {
  let [rows, state] = ['from,to\\n', 1];
  for (let u = 0; u < 300; u++) {
    for (let v = 0; v < u; v++) if ((state = (state * 48271) % 2147483647) % 10 > 0) rows += u + ',' + v + '\\n';
  }
  let started = 0;
  const stop = new AbortController();
  process.on('warning', () => stop.abort());
  process.on('worker', (worker) => worker.once('message', () => stop.abort(++started)));
  await clique(await readGraph(rows), { threads: 2, timeLimit: 40, signal: stop.signal });
  return started > 0;
}

const tasks = {
  highs: async () => [await knapsack(highs()), await knapsack(highs(), { signal: new AbortController().signal })],
  scip: () => knapsack(scip()),
  threads,
};
tasks[process.argv[2]]().then(
  (answer) => console.log(JSON.stringify(answer)),
  (error) => console.log(JSON.stringify(error.name + ': ' + error.message)),
);
`;

const run = (cwd: string, command: string, ...args: string[]) => promisify(execFile)(command, args, { cwd });

async function outcome(bundle: string, task: string) {
  const { stdout, stderr } = await run(scratch, process.execPath, bundle, task);
  return { answer: JSON.parse(stdout), stderr };
}

function install(folder: string, ...names: string[]) {
  mkdirSync(join(folder, 'node_modules'), { recursive: true });
  for (const name of names) {
    symlinkSync(resolve(name === 'cutwork' ? '.' : `node_modules/${name}`), join(folder, 'node_modules', name));
  }
}

beforeAll(() => {
  install(project, 'cutwork', 'esbuild', '.bin');
  writeFileSync(join(project, 'app.js'), APPLICATION);
});
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

describe.each([
  ['esm', 'app.mjs'],
  ['cjs', 'app.cjs'],
])('bundled as %s', (format, file) => {
  const adapted = (recipe: string) => recipe.replace(/\besm\b/, format).replace('app.mjs', file);

  /** Moves the output to a folder of its own, where only the named packages are installed. */
  function deploy(title: string, ...packages: string[]) {
    const folder = join(scratch, `${format}-${title}`);
    cpSync(join(project, 'out'), folder, { recursive: true });
    install(folder, ...packages);
    return join(folder, file);
  }

  async function build(command: string, ...args: string[]) {
    rmSync(join(project, 'out'), { recursive: true, force: true });
    await run(project, command, ...args);
  }

  it('with the plug-in, needs no package but koffi, and that only for SCIP', async () => {
    await build(process.execPath, '--input-type=module', '--eval', adapted(pluginRecipe));
    const alone = deploy('alone');
    expect(await outcome(alone, 'highs')).toEqual({ answer: [19, 19], stderr: '' });
    expect(await outcome(alone, 'threads')).toEqual({ answer: true, stderr: '' });
    expect((await outcome(alone, 'scip')).answer).toMatch(/npm install koffi/);
  });

  it.skipIf(lacksScip)('with the plug-in, solves on SCIP', async () => {
    await build(process.execPath, '--input-type=module', '--eval', adapted(pluginRecipe));
    expect(await outcome(deploy('koffi', 'koffi'), 'scip')).toEqual({ answer: 19, stderr: '' });
  });

  it.skipIf(format === 'cjs' && !process.features.require_module)('solves with cutwork left out', async () => {
    await build('sh', '-c', adapted(externalRecipe));
    const bundle = deploy('external', 'cutwork');
    expect((await outcome(bundle, 'highs')).answer).toEqual([19, 19]);
    if (!lacksScip) expect((await outcome(bundle, 'scip')).answer).toBe(19);
  });

  it('without a recipe, names the remedy', async () => {
    await build('sh', '-c', adapted(externalRecipe).replace('--external:cutwork', ''));
    const bundle = deploy('plain', 'koffi');
    for (const task of ['highs', 'scip']) {
      expect((await outcome(bundle, task)).answer).toMatch(/^BackendError: .*"cutwork\/esbuild".*--external:cutwork/);
    }
    expect((await outcome(bundle, 'threads')).stderr).toMatch(/one thread.*"cutwork\/esbuild"/);
  });
});
