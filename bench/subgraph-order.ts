// Gaar and Rendl's comparison of exact subgraph bounds of order 3 and of order 7 for Max-Cut: random graphs with weights
// of 1 and -1, and one separating hyperplane for each subgraph. The graphs are drawn here, as theirs are not published.
// npx tsx bench/subgraph-order.ts [--filter REGEX] [--cap SECONDS] [--seed N]
import Graph from 'graphology';
import { Random } from '../src/support/random.js';
import { benchOptions, figure, printRow, printTable, printTarget } from './support/index.js';

const ORDERS = [100, 150];
const DENSITIES = [0.1, 0.25, 0.5];
const { filter, cap, seed } = benchOptions({ cap: 120, seed: 1 });
// The built package, as users get it.
const { bound, verifyCertificate }: typeof import('../src/index.js') = await import(
  new URL('../dist/src/index.js', import.meta.url).href
);

function signedGraph(order: number, density: number): Graph {
  const random = new Random(seed);
  const graph = new Graph({ type: 'undirected' });
  for (let u = 0; u < order; u++) {
    graph.addNode(u);
    for (let v = 0; v < u; v++) if (random.next() < density) graph.addEdge(u, v, { weight: random.below(2) ? 1 : -1 });
  }
  return graph;
}

const CHOICES = [
  { relaxation: 'th' },
  { relaxation: 'sh', subgraphOrder: 3 },
  { relaxation: 'vf', level: 3 },
  { relaxation: 'sh', subgraphOrder: 7 },
] as const;

const shares: number[] = [];
console.log('Bounds in per cent above the best cut found, each with its seconds.');
printTable(['graph', 'cut', 'basic', 'order 3', 'level 3', 'order 7', 'subgraphs at order 7']);
for (const order of ORDERS) {
  for (const density of DENSITIES) {
    const name = `G(${order}, ${density})`;
    if (!filter.test(name)) continue;
    const graph = signedGraph(order, density);
    const results = [];
    for (const choice of CHOICES) {
      const result = await bound(graph, { problem: 'max-cut', timeLimit: cap, ...choice });
      if (!verifyCertificate(graph, result.certificate).valid) throw new Error(`${name}: a certificate is not valid`);
      results.push(result);
    }
    const cut = Math.max(...results.map(({ objective }) => objective ?? 0));
    const excess = results.map((result) => 100 * (result.bound / cut - 1));
    const cells = results.map(({ seconds }, i) => `${excess[i].toFixed(2)} (${figure(seconds)})`);
    const [, three, , seven] = results;
    printRow([name, cut, ...cells, seven.certificate.inequalities.length]);
    // A bound that proves the cut ends the cycles, and leaves nothing to compare.
    if (three.status !== 'optimal') shares.push(excess[3] / excess[1]);
  }
}
const range = `it leaves ${figure(Math.min(...shares))} to ${figure(Math.max(...shares))} of the gap, on ${shares.length} graphs`;
printTarget(
  'must',
  'order 7 is tighter wherever order 3 leaves a gap',
  shares.length > 0 && Math.max(...shares) < 1,
  range,
);
