// Exact colouring through the command line.
// npx tsx bench/coloring.ts [--filter REGEX] [--cap SECONDS] [--jobs N]
import { basename } from 'node:path';
import {
  benchOptions,
  instancePath,
  instancesIn,
  knownValue,
  mapJobs,
  printRow,
  printTable,
  printTarget,
  runCutwork,
} from './support/index.js';

const { filter, cap, jobs } = benchOptions({ cap: 60 });

printTable(['graph', 'status', 'colours', 'bound', 'published', 'nodes', 'seconds']);
const statuses = await mapJobs(instancesIn(['color'], filter), jobs, async (file) => {
  const { status, objective, bound, nodes, wallSeconds } = await runCutwork(['color', instancePath(file)], cap);
  const known = knownValue(file, 'chi');
  if (known && (Number(bound) > known.value || (known.proven && Number(objective) < known.value))) {
    throw new Error(`${file}: ${objective} colours and bound ${bound} contradict the known ${known.value}`);
  }
  const published = known && `${known.proven ? '' : '<= '}${known.value}`;
  printRow([basename(file), status, objective, bound, published, nodes, wallSeconds]);
  return status;
});
const proven = statuses.filter((status) => status === 'optimal').length;
printTarget('must', 'proves two files in three', 3 * proven >= 2 * statuses.length, `${proven} of ${statuses.length}`);
