// The Steiner tree example on SteinLib's i080 files, against their published optima. Each solve has its own process.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readGraph } from 'cutwork/formats';
import { scip } from 'cutwork/scip';
import { steinerTree } from '../examples/steiner-tree.js';
import {
  benchOptions,
  instancePath,
  instancesIn,
  knownValue,
  mapJobs,
  printRow,
  printTable,
  printTarget,
  runCommand,
} from './support/index.js';

const { filter, jobs, seconds, backend, file } = benchOptions({ seconds: 20, backend: 'highs', file: '' });
const MOST_OPEN = 2;

async function solveFile(): Promise<void> {
  const graph = await readGraph(readFileSync(instancePath(file)), { format: 'steinlib' });
  const result = await steinerTree(graph, { timeLimit: seconds, backend: backend === 'scip' ? scip() : undefined });
  console.log(JSON.stringify({ ...result.toJSON(), solution: undefined }));
}

async function isProven(each: string): Promise<boolean> {
  const flags = ['--file', each, '--seconds', String(seconds), '--backend', backend];
  const args = [...process.execArgv, fileURLToPath(import.meta.url), ...flags];
  const { exitCode, stdout, stderr } = await runCommand(process.execPath, args, 10 * seconds + 30);
  if (exitCode !== 0) throw new Error(`${each} failed:\n${stderr}`);
  const { status, objective, bound, nodes, seconds: taken } = JSON.parse(stdout);
  const published = knownValue(each, 'optimum')?.value as number;
  printRow([basename(each), published, objective, bound, status, nodes, taken]);
  if ((objective ?? Infinity) < published || (bound ?? 0) > published + 1e-6) throw new Error(`${each} is wrong`);
  return status === 'optimal' && objective === published;
}

if (file) await solveFile();
else {
  const files = instancesIn(['steinlib'], filter).filter((each) => each.includes('i080-'));
  printTable(['instance', 'published', 'objective', 'bound', 'status', 'nodes', 's']);
  const proven = (await mapJobs(files, jobs, isProven)).filter(Boolean).length;
  const claim = `at most ${MOST_OPEN} of the i080 files stay open after ${seconds} s on ${backend}`;
  printTarget('must', claim, files.length - proven <= MOST_OPEN, `${proven} of ${files.length} proven`);
}
