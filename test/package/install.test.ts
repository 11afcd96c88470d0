import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { codeBlocks, docPages, localLinks } from '../support/markdown.js';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const scratch = mkdtempSync(join(tmpdir(), 'cutwork-install-'));
const tarball = join(scratch, `cutwork-${manifest.version}.tgz`);

const run = async (cwd: string, command: string, ...args: string[]) =>
  (await promisify(execFile)(command, args, { cwd })).stdout;

beforeAll(async () => {
  await run('.', 'npm', 'pack', '--pack-destination', scratch);
}, 120_000);
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

it('publint and arethetypeswrong find nothing', async () => {
  expect(await run('.', 'npx', 'publint', 'run', '--strict', tarball)).toContain('All good');
  expect(await run('.', 'npx', 'attw', '--profile', 'esm-only', '--no-definitely-typed', tarball)).toContain(
    'cutwork/conformance',
  );
});

const TYPED_PROGRAM = `
import { connectedCut, Model, type Result, solve } from 'cutwork';
import { UndirectedGraph } from 'graphology';
${Object.keys(manifest.exports)
  .filter((entry) => /^\.\/[\w-]+$/.test(entry))
  .map((entry, index) => `export * as entry${index} from 'cutwork${entry.slice(1)}';`)
  .join('\n')}
export const result: Result = await solve(new Model());
export const parts: string[][] | undefined = (await connectedCut(new UndirectedGraph(), { k: 2 })).solution?.parts;
// @ts-expect-error: k is required
await connectedCut(new UndirectedGraph(), {});
`;

describe.each([
  ['the tarball', tarball],
  ['a git URL', `git+${pathToFileURL(resolve('.'))}`],
])('installed from %s', (title, source) => {
  const folder = join(scratch, title.replaceAll(' ', '-'));

  beforeAll(async () => {
    mkdirSync(folder);
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
    await run(folder, 'npm', 'install', '--prefer-offline', source);
  }, 300_000);

  it('runs the command line, on worker threads too', async () => {
    const cutwork = async (...args: string[]) => JSON.parse(await run(folder, 'npx', 'cutwork', ...args, '--json'));
    expect((await cutwork('stable-set', resolve('fixtures/petersen.col'), '--threads', '2')).objective).toBe(4);
    expect((await cutwork('solve', resolve('fixtures/workshop.lp'))).status).toBe('optimal');
    expect((await cutwork('solve', resolve('fixtures/pentagon.dat-s'))).objective).toBeCloseTo(Math.sqrt(5), 5);
  });

  it("runs the README's examples", async () => {
    const examples = codeBlocks(readFileSync('README.md', 'utf8'), 'js');
    expect(examples.length).toBeGreaterThan(0);
    for (const code of examples) await run(folder, process.execPath, '--input-type=module', '--eval', code);
  });

  // Both sources are packed by the same rules.
  it.runIf(source === tarball)('holds every file that its docs link to, import or name as an input', async () => {
    const home = join(folder, 'node_modules/cutwork');
    await run(folder, 'npm', 'install', '--prefer-offline', `glpk.js@${manifest.devDependencies['glpk.js']}`);
    const imports = new Set<string>();
    for (const page of docPages(home)) {
      const text = readFileSync(page, 'utf8');
      const inputs = (text.match(/\b(examples|fixtures)\/[\w./-]*\w/g) ?? []).map((path) => join(home, path));
      expect(
        [...localLinks(page, text).map(({ path }) => path), ...inputs].filter((path) => !existsSync(path)),
      ).toEqual([]);
      for (const code of codeBlocks(text, 'js').filter((block) => /examples\/|fixtures\//.test(block))) {
        await run(home, process.execPath, '--input-type=module', '--eval', code);
      }
      for (const [, specifier] of text.matchAll(/^import .* from '((?!esbuild')[^']+)';$/gm)) imports.add(specifier);
    }
    const program = [...imports].map((specifier) => `import '${specifier}';`).join('');
    await run(home, process.execPath, '--input-type=module', '--eval', program);
  });

  it("runs the conformance kit on a user's module", async () => {
    writeFileSync(join(folder, 'mine.js'), "export { highs as default } from 'cutwork/highs';");
    const report = JSON.parse(
      await run(folder, 'npx', 'cutwork', 'conformance', './mine.js', '--only', 'lp,lazy', '--json'),
    );
    expect(report.failed).toBe(0);
    expect(report.passed).toBeGreaterThan(10);
  });

  it('says how to get BullMQ when a queue is asked for', async () => {
    const solving = run(
      folder,
      'npx',
      'cutwork',
      'stable-set',
      resolve('fixtures/petersen.col'),
      '--queue',
      'redis://127.0.0.1:1',
    );
    await expect(solving).rejects.toThrow(/npm install bullmq ioredis/);
  });

  it('has working types', async () => {
    writeFileSync(join(folder, 'typed.ts'), TYPED_PROGRAM);
    const flags = ['--strict', '--noEmit', '--module', 'nodenext', '--target', 'es2023'];
    expect(await run(folder, process.execPath, resolve('node_modules/typescript/bin/tsc'), ...flags, 'typed.ts')).toBe(
      '',
    );
  });

  it('loads no WebAssembly and no native code on import', async () => {
    const entries = Object.keys(manifest.exports).filter((entry) => !entry.endsWith('.json'));
    const program = `
      import { createRequire } from 'node:module';
      const used = [];
      for (const name of ['Module', 'Instance', 'compile', 'instantiate']) WebAssembly[name] = function () { used.push(name); };
      for (const entry of ${JSON.stringify(entries)}) await import('cutwork' + entry.slice(1));
      const native = Object.keys(createRequire(process.cwd()).cache).filter((path) => path.endsWith('.node'));
      console.log(JSON.stringify([...used, ...native]));`;
    expect(JSON.parse(await run(folder, process.execPath, '--input-type=module', '--eval', program))).toEqual([]);
  });
});
