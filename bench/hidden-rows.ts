// The MILPs of milp/ and miplib3/ with a seeded tenth of their inequalities known only to a lazy plug-in: the default
// back end beside SCIP, through the same plug-in. `--filter` picks models, `--seed` the hidden rows, and `--fractional`
// whether the plug-in is asked about fractional points (`yes`, `no` or both).
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { type Model, type Result, solve } from 'cutwork';
import { readModel } from 'cutwork/formats';
import { scip } from 'cutwork/scip';
import { hideRows } from '../test/support/hidden-rows.js';
import {
  benchOptions,
  figure,
  geometricMean,
  instancePath,
  instancesIn,
  instanceTable,
  printRow,
  printTable,
  printTarget,
} from './support/index.js';

const { filter, seed, seconds, fractional } = benchOptions({ seed: 1, seconds: 10, fractional: 'yes,no' });

/** Seconds added to each time before the geometric mean, so that the quickest runs do not decide it. */
const SHIFT = 1;

const read = (file: string): Promise<Model> => readModel(readFileSync(instancePath(file)), { fileName: file });
const nameOf = (file: string): string => basename(file).split('.')[0];
const isProven = ({ status }: Result): boolean => status === 'optimal' || status === 'infeasible';
const published = [...instanceTable('known.tsv'), ...instanceTable('known-large.tsv')];

/** The published optima are rounded, so a result may miss them by a little. */
function contradicts(file: string, maximises: boolean, { status, objective, bound }: Result): boolean {
  const known = published.find((row) => row.file === file && row.quantity === 'optimum')?.value;
  if (known === undefined) return false;
  if (known === 'infeasible') return objective !== null;
  const beyond = (value: number | null): number => (maximises ? -1 : 1) * ((value ?? Number.NaN) - Number(known));
  const slack = 1e-5 * Math.max(1, Math.abs(Number(known)));
  return status === 'infeasible' || beyond(objective) < -slack || beyond(bound) > slack;
}

// Some models are in both folders, or in two formats, and count once.
const files = new Map<string, string>();
for (const file of instancesIn(['milp', 'miplib3'], filter)) {
  if (!files.has(nameOf(file)) && (await read(file)).formulate().columns.integer.includes(1))
    files.set(nameOf(file), file);
}

const wrong: string[] = [];
for (const mode of fractional.split(',')) {
  printTable([`model, fractional: ${mode}`, 'default s', 'nodes', 'methods', 'SCIP s', 'nodes']);
  const [ours, theirs]: Result[][] = [[], []];
  for (const [name, file] of files) {
    const model = hideRows(await read(file), { seed, fractional: mode === 'yes' });
    const own = await solve(model, { timeLimit: seconds });
    const peer = await solve(model, { timeLimit: seconds, backend: scip() });
    ours.push(own);
    theirs.push(peer);
    if (contradicts(file, model.formulate().sense === 'maximize', own)) wrong.push(name);
    const time = (result: Result): number | string =>
      isProven(result) ? result.seconds : `${result.status}, ${figure(result.bound)} to ${figure(result.objective)}`;
    printRow([name, time(own), own.nodes, own.methods.join(', '), time(peer), peer.nodes]);
  }
  const [proven, provenByPeer] = [ours, theirs].map((results) => results.filter(isProven).length);
  const [mean, peerMean] = [ours, theirs].map((results) =>
    geometricMean(
      results.map((result) => (isProven(result) ? result.seconds : seconds)),
      SHIFT,
    ),
  );
  const times = `${figure(mean)} s against ${figure(peerMean)} s, ${figure(mean / peerMean)} times`;
  printTarget(
    'must',
    'as many proven as by SCIP',
    proven >= provenByPeer,
    `${proven} against ${provenByPeer} of ${files.size}`,
  );
  printTarget('must', `at most 1.25 times SCIP's mean (shift ${SHIFT} s)`, mean <= 1.25 * peerMean, times);
  printTarget('aim', "at most 0.7 times SCIP's mean", mean <= 0.7 * peerMean, times);
}
printTarget(
  'must',
  'no result contradicts a published optimum',
  wrong.length === 0,
  wrong.join(', ') || 'no exception',
);
