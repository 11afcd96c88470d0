// Bundles the library as a web application would, and calls it in Chromium.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, it } from 'vitest';
import type * as Formats from '../../src/formats/index.js';
import type * as Library from '../../src/index.js';
import { ring, WRITERS } from '../formats/samples.js';
import { openInChromium } from './chromium.js';

declare const cutwork: typeof Library & typeof Formats;

const root = mkdtempSync(join(tmpdir(), 'cutwork-page-'));
let tab: Awaited<ReturnType<typeof openInChromium>>;

beforeAll(async () => {
  mkdirSync(join(root, 'node_modules'));
  symlinkSync(resolve('.'), join(root, 'node_modules/cutwork'));
  const script = `import * as library from 'cutwork'; import * as formats from 'cutwork/formats';
    window.cutwork = { ...library, ...formats };`;
  writeFileSync(join(root, 'index.html'), `<link rel="icon" href="data:,"><script type="module">${script}</script>`);
  tab = await openInChromium(root);
}, 120_000);

afterAll(async () => {
  await tab?.close();
  rmSync(root, { recursive: true, force: true });
});

it.each(Object.entries(WRITERS))('reads %s from gzip', async (_, { write }) => {
  const sizes = await tab.page.evaluate(
    async (bytes) => {
      const { order, size } = await cutwork.readGraph(Uint8Array.from(bytes));
      return [order, size];
    },
    [...gzipSync(write(ring(12)))],
  );
  expect(sizes).toEqual([12, 24]);
});

it('reads, writes and solves a model', async () => {
  const objective = await tab.page.evaluate(
    async (text) => {
      const copy = await cutwork.readModel(cutwork.writeModel(await cutwork.readModel(text), 'mps'));
      return (await cutwork.solve(copy)).objective;
    },
    readFileSync('fixtures/workshop.lp', 'utf8'),
  );
  expect(objective).toBe(2365);
});

/** The queens on a board of that side, as a table of those that attack each other. */
function queens(side: number) {
  const rows = ['from,to'];
  for (let u = 0; u < side * side; u++) {
    for (let v = 0; v < u; v++) {
      const [across, down] = [Math.abs((u % side) - (v % side)), Math.floor(u / side) - Math.floor(v / side)];
      if (across === 0 || down === 0 || across === down) rows.push(`${u},${v}`);
    }
  }
  return rows.join('\n');
}

/** Paley's graph of order 101, whose cliques and stable sets have at most 5 vertices. */
function paley() {
  const squares = new Set(Array.from({ length: 100 }, (_, root) => (root + 1) ** 2 % 101));
  const pairs = Array.from({ length: 101 }, (_, u) => [...squares].map((step) => [u, u + step])).flat();
  return ['from,to', ...pairs.filter(([, v]) => v < 101)].join('\n');
}

it.each([
  ['stableSet', 1, paley(), 5, 'bitset search'],
  ['clique', 2, paley(), 5, 'bitset search'],
  ['color', 1, queens(8), 9, 'backtracking'],
] as const)(
  'proves %s by its search in WebAssembly, asked for %i threads',
  async (problem, threads, text, best, method) => {
    const result = await tab.page.evaluate(
      async ([name, edges, options]) => cutwork[name](await cutwork.readGraph(edges), options),
      [problem, text, { threads }] as const,
    );
    expect(result).toMatchObject({ status: 'optimal', objective: best, methods: expect.arrayContaining([method]) });
  },
);

it('writes a report that the browser draws', async () => {
  const vertices = await tab.page.evaluate(async () => {
    const graph = await cutwork.readGraph('from,to\na,b\nb,c', { vertices: 'id,x,y\na,0,0\nb,1,0\nc,1,1' });
    const report = new DOMParser().parseFromString(cutwork.reportHtml(graph, await cutwork.maxCut(graph)), 'text/html');
    return report.querySelectorAll('#graph .vertices path').length;
  });
  expect(vertices).toBe(3);
});
