// The layer rules of docs/architecture.md.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, it } from 'vitest';

const files = ['src', 'adapters']
  .flatMap((root) =>
    readdirSync(root, { recursive: true, encoding: 'utf8' }).map((name) => `${root}/${name.replaceAll('\\', '/')}`),
  )
  .filter((file) => file.endsWith('.ts') && !file.includes('/assembly/'));

const imports = files.flatMap((from) =>
  [...readFileSync(from, 'utf8').matchAll(/(?:from |import\(\s*|getBuiltinModule\(|^import )'([^']+)'/gm)].map(
    ([, specifier]) => ({
      from,
      to: specifier.startsWith('.') ? posix.join(posix.dirname(from), specifier).replace(/\.js$/, '.ts') : specifier,
    }),
  ),
);

const offenders = (breaksRule: (from: string, to: string) => boolean) =>
  imports.filter(({ from, to }) => breaksRule(from, to)).map(({ from, to }) => `${from} -> ${to}`);

/** A folder of src/ may import those on earlier lines only. */
const LAYERS = [
  ['support'],
  ['model', 'graph', 'linalg'],
  ['backend'],
  ['search', 'sdp'],
  ['defaults.ts'],
  ['solve', 'esc'],
  ['certificate', 'conformance', 'loop'],
  ['problems'],
  ['formats', 'queue'],
  ['output'],
  ['index.ts', 'esbuild.ts', 'cli'],
];

const folderOf = (file: string) => file.split('/')[1];
const layerOf = (file: string) => LAYERS.findIndex((layer) => layer.includes(folderOf(file)));

it('every folder belongs to a layer and imports only lower ones', () => {
  expect(files.filter((file) => file.startsWith('src/') && layerOf(file) < 0)).toEqual([]);
  const inSrc = (from: string, to: string) => from.startsWith('src/') && to.startsWith('src/');
  expect(
    offenders((from, to) => inSrc(from, to) && folderOf(from) !== folderOf(to) && layerOf(to) >= layerOf(from)),
  ).toEqual([]);
});

it('only the defaults and the command line name an adapter', () => {
  expect(
    offenders((from, to) => to.startsWith('adapters/') && !/^(adapters\/|src\/cli\/|src\/defaults)/.test(from)),
  ).toEqual([]);
});

it('an adapter imports only what an outside author could', () => {
  const isPublic = (to: string) => /^src\/(backend|formats)\/index\.ts$/.test(to);
  const isLauncher = (to: string) => to === 'src/support/node-worker.ts';
  const isOwnEngine = (from: string, to: string) =>
    from.startsWith('adapters/builtin-sdp/') && /^src\/(sdp|linalg)\//.test(to);
  expect(
    offenders(
      (from, to) =>
        from.startsWith('adapters/') &&
        to.startsWith('src/') &&
        !isPublic(to) &&
        !isLauncher(to) &&
        !isOwnEngine(from, to),
    ),
  ).toEqual([]);
});

it('the problems build and solve their linear models through the public API', () => {
  const internals =
    /^src\/(search\/(branch-and-cut|solve-again)|solve\/(?!solve\.ts|load\.ts|options\.ts|backends\.ts|checkpoints\.ts)|backend\/(callbacks|incremental))/;
  expect(offenders((from, to) => /^src\/(problems|loop)\//.test(from) && internals.test(to))).toEqual([]);
});

it('the certificate checker shares no code with the solvers', () => {
  expect(
    offenders((from, to) => from.startsWith('src/certificate/') && /^src\/(esc|sdp|linalg|search|problems)\//.test(to)),
  ).toEqual([]);
});

it('Node modules stay out of what a browser loads', () => {
  const nodeOnly =
    /^(src\/cli\/|src\/queue\/|src\/esbuild|src\/support\/bundle|src\/formats\/load-file|src\/output\/write-file|src\/support\/node-worker|adapters\/(scip|csdp)\/|adapters\/highs\/(node-thread|worker))/;
  expect(offenders((from, to) => to.startsWith('node:') && !nodeOnly.test(from))).toEqual([]);
  const readsEnvironment = (file: string) => readFileSync(file, 'utf8').includes('process.env');
  expect(files.filter((file) => file.startsWith('src/') && !nodeOnly.test(file) && readsEnvironment(file))).toEqual([]);
});

it('no imports form a circle, not even those of types', () => {
  // Files that import none of the remaining ones, or that none of them imports, are on no circle.
  let remaining = imports.filter(({ to }) => to.endsWith('.ts'));
  for (let before = Infinity; remaining.length < before; ) {
    before = remaining.length;
    const [importers, imported] = [new Set(remaining.map(({ from }) => from)), new Set(remaining.map(({ to }) => to))];
    remaining = remaining.filter(({ from, to }) => imported.has(from) && importers.has(to));
  }
  expect(remaining.map(({ from, to }) => `${from} -> ${to}`)).toEqual([]);
});

it('every file is reached from an entry point, a worker or the command line', () => {
  const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
  const roots = [manifest.exports, manifest.imports, manifest.bin].flatMap((map) => Object.values<string>(map));
  const reached = new Set(
    roots.filter((path) => path.endsWith('.js')).map((path) => path.replace(/^(\.\/)?dist\/(.*)\.js$/, '$2.ts')),
  );
  for (const file of reached)
    for (const { from, to } of imports) if (from === file && to.endsWith('.ts')) reached.add(to);
  expect(files.filter((file) => !reached.has(file))).toEqual([]);
  expect([...reached].filter((file) => !existsSync(file))).toEqual([]);
});
