// Nodes and time of the stable set branch-and-bound on each of its five bounds, as Gaar, Siebenhofer and Wiegele compare them.
// npx tsx bench/stable-set-relaxations.ts [--filter REGEX] [--cap SECONDS] [--jobs N]
import { basename } from 'node:path';
import {
  benchOptions,
  type CutworkRun,
  figure,
  geometricMean,
  instancePath,
  instancesIn,
  mapJobs,
  printRow,
  printTable,
  runCutwork,
} from './support/index.js';

const RELAXATIONS = ['th', 'ch', 'bd', 'vf', 'sh'];
/** Graphs on which the theta function leaves a gap. */
const SAMPLE = /MANN_a9|hamming6-4|paley61|spin5|torus11|myc5x24|C125|1zc_128/;

const { filter, cap, jobs } = benchOptions({ filter: SAMPLE.source, cap: 20 });

function cell({ status, nodes, seconds, objective, bound }: CutworkRun): string {
  return status === 'optimal' ? `${nodes} / ${figure(seconds)}` : `${nodes} / gap ${Number(bound) - Number(objective)}`;
}

printTable(['graph', 'optimum', ...RELAXATIONS.map((name) => `${name}: nodes / s`)]);
const rows = await mapJobs(instancesIn(['clique', 'stable'], filter), jobs, async (file) => {
  const command = [file.startsWith('clique/') ? 'clique' : 'stable-set', instancePath(file)];
  const optimum = Number((await runCutwork(command, 60)).objective);
  const runs = await mapJobs(RELAXATIONS, 1, (name) => runCutwork([...command, '--relaxation', name], cap));
  if (runs.some(({ bound }) => Number(bound) < optimum)) throw new Error(`${file}: a bound is below ${optimum}`);
  printRow([basename(file), optimum, ...runs.map(cell)]);
  return runs;
});
const summary = (measure: (runs: CutworkRun[]) => number): number[] =>
  RELAXATIONS.map((_, column) => measure(rows.map((runs) => runs[column])));
printRow(['proven', '', ...summary((runs) => runs.filter(({ status }) => status === 'optimal').length)]);
printRow([
  'shifted geometric mean, s',
  '',
  ...summary((runs) =>
    geometricMean(
      runs.map(({ seconds }) => seconds),
      1,
    ),
  ),
]);
