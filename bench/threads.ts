// Two threads against one, on each kind of stable set and colouring tree. Needs two idle cores.
// npx tsx bench/threads.ts [--filter REGEX] [--cap SECONDS]
import { randomGraph } from '../test/stable-set/graphs.js';
import { withDimacsFile } from './support/dimacs.js';
import { benchOptions, figure, geometricMean, printRow, printTable, printTarget, runCutwork } from './support/index.js';

const { filter, cap } = benchOptions({ cap: 120 });

const CASES = [
  { name: 'bitset search', command: ['stable-set'], order: 310, density: 0.27 },
  { name: 'theta tree', command: ['stable-set', '--relaxation', 'th'], order: 155, density: 0.2 },
  { name: 'colouring', command: ['color'], order: 76, density: 0.5 },
];

printTable(['search', 'graph', 'nodes, 1', 'nodes, 2', 'seconds, 1', 'seconds, 2', 'speed-up']);
const speedUps: number[] = [];
for (const { name, command, order, density } of CASES.filter(({ name }) => filter.test(name))) {
  const [one, two] = await withDimacsFile(randomGraph(order, density, 1), async (path) => [
    await runCutwork([...command, path], cap),
    await runCutwork([...command, path, '--threads', '2'], cap),
  ]);
  if (one.status !== 'optimal' || two.status !== 'optimal') throw new Error(`${name} did not finish within the cap`);
  if (one.objective !== two.objective)
    throw new Error(`${name}: ${one.objective} on one thread, ${two.objective} on two`);
  speedUps.push(one.seconds / two.seconds);
  printRow([
    name,
    `G(${order}, ${density})`,
    one.nodes,
    two.nodes,
    one.seconds,
    two.seconds,
    one.seconds / two.seconds,
  ]);
}
const measured = `${figure(Math.min(...speedUps))} at least, ${figure(geometricMean(speedUps))} in geometric mean`;
printTarget('must', 'two threads are 1.6 times faster than one', Math.min(...speedUps) >= 1.6, measured);
