// Two threads against one, on each kind of tree. Needs two idle cores.
// npx tsx bench/threads.ts [--filter REGEX] [--cap SECONDS] [--repeats N]
import { randomGraph } from '../test/stable-set/graphs.js';
import { withDimacsFile } from './support/dimacs.js';
import {
  benchOptions,
  type CutworkRun,
  figure,
  geometricMean,
  instancePath,
  median,
  printRow,
  printTable,
  printTarget,
  requireInstances,
  runCutwork,
  twoCoreCeiling,
} from './support/index.js';

const { filter, cap, repeats } = benchOptions({ cap: 120, repeats: 3 });

interface Case {
  readonly name: string;
  readonly command: readonly string[];
  /** A public instance, or the order and density of a random graph. */
  readonly graph: string | readonly [number, number];
  /** Reported, but held to no target: the solve is over before a worker pays off. */
  readonly exempt?: boolean;
  /** The speed-up to reach, if not the usual one. */
  readonly least?: number;
}

const LEAST_SPEED_UP = 1.6;

const CASES: readonly Case[] = [
  { name: 'stable set on theta', command: ['stable-set', '--relaxation', 'th'], graph: [155, 0.2] },
  { name: 'stable set on bitsets', command: ['stable-set'], graph: [310, 0.27] },
  { name: 'Max-Cut', command: ['max-cut'], graph: 'maxcut/g05_100.1' },
  { name: 'colouring', command: ['color'], graph: [130, 0.2] },
  { name: 'connected cut', command: ['connected-cut', '-k', '2'], graph: [86, 0.11], least: 1.5 },
  { name: 'connected cut', command: ['connected-cut', '-k', '5'], graph: 'steinlib/i080-331.stp', least: 1.5 },
  { name: 'connected cut', command: ['connected-cut', '-k', '5'], graph: 'steinlib/i160-301.stp', least: 1.5 },
  { name: 'connected cut', command: ['connected-cut', '-k', '2'], graph: 'steinlib/i160-041.stp', least: 1.5 },
  { name: 'stable set on bitsets', command: ['stable-set'], graph: [450, 0.45], exempt: true },
  { name: 'Max-Cut', command: ['max-cut'], graph: 'maxcut/g05_100.0', exempt: true },
  { name: 'colouring', command: ['color'], graph: [76, 0.5], exempt: true },
];

/** One thread and two take turns, so that a drift in the machine's speed falls on both. */
async function alternate(
  { name, command }: Case,
  path: string,
): Promise<{ pairs: [CutworkRun, CutworkRun][]; ceiling: number }> {
  const pairs: [CutworkRun, CutworkRun][] = [];
  while (pairs.length < repeats) {
    const one = await runCutwork([...command, path], cap);
    const two = await runCutwork([...command, path, '--threads', '2'], cap);
    if (one.status !== 'optimal' || two.status !== 'optimal') throw new Error(`${name} did not finish within the cap`);
    if (one.objective !== two.objective) {
      throw new Error(`${name}: ${one.objective} on one thread, ${two.objective} on two`);
    }
    pairs.push([one, two]);
  }
  return { pairs, ceiling: await twoCoreCeiling([...command, path], cap, median(pairs.map(([one]) => one.seconds))) };
}

requireInstances();
printTable(['search', 'graph', 'nodes, 1', 'seconds, 1', 'seconds, 2', 'speed-ups', 'median', 'two processes']);
const speedUps: number[] = [];
const misses: string[] = [];
for (const each of CASES.filter(({ name }) => filter.test(name))) {
  const { name, graph, exempt, least = LEAST_SPEED_UP } = each;
  const { pairs, ceiling } = await (typeof graph === 'string'
    ? alternate(each, instancePath(graph))
    : withDimacsFile(randomGraph(...graph, 1), (path) => alternate(each, path)));
  const ratios = pairs.map(([one, two]) => one.seconds / two.seconds);
  if (!exempt) speedUps.push(median(ratios));
  if (!exempt && median(ratios) < least) misses.push(name);
  const seconds = [0, 1].map((side) => median(pairs.map((pair) => pair[side].seconds)));
  const label = typeof graph === 'string' ? graph : `G(${graph.join(', ')})`;
  printRow([name, label, pairs[0][0].nodes, ...seconds, ratios.map(figure).join(', '), median(ratios), ceiling]);
}
const measured = `${figure(Math.min(...speedUps))} at least, ${figure(geometricMean(speedUps))} in geometric mean`;
printTarget('must', 'two threads are 1.6 times faster than one, 1.5 on connected cuts', misses.length === 0, measured);
