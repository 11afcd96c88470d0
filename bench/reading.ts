// Reading time against file size, for every format: ten times the size should take about ten times as long.
// Usage: npx tsx bench/reading.ts [--filter FORMAT] [--vertices 10000]
import { readModel, writeModel } from '../src/formats/index.js';
import { MODEL_FORMATS } from '../src/formats/options.js';
import { readNamedGraph } from '../src/formats/read-graph.js';
import { dot, Model } from '../src/index.js';
import { ring, WRITERS } from '../test/formats/samples.js';
import { benchOptions, printRow, printTable, printTarget } from './support/index.js';

const REPEATS = 3;
const MOST_RATIO = 20;

/** These files grow with the square of the number of vertices. */
const SIDE_PER_ROOT_OF_SIZE: Record<string, number> = { graph6: 15, 'dimacs-binary': 15, 'adjacency-matrix': 4 };

interface Subject {
  readonly format: string;
  write(size: number): string | Uint8Array;
  read(bytes: Uint8Array): Promise<unknown>;
}

function ringModel(size: number): Model {
  const model = new Model();
  const x = Array.from({ length: size }, (_, vertex) => model.continuous(`x${vertex}`));
  for (const [u, v, weight] of ring(size).edges) model.add(dot([weight, 1], [x[u - 1], x[v - 1]]).atMost(1));
  model.maximize(x[0]);
  return model;
}

const subjects: Subject[] = [
  ...Object.entries(WRITERS).map(([format, { write }]): Subject => {
    const side = SIDE_PER_ROOT_OF_SIZE[format];
    const order = (size: number): number => (side ? Math.round(side * Math.sqrt(size)) : size);
    return { format, write: (size) => write(ring(order(size))), read: readNamedGraph };
  }),
  ...MODEL_FORMATS.map(
    (format): Subject => ({ format, write: (size) => writeModel(ringModel(size), format), read: readModel }),
  ),
];

async function measure({ write, read }: Subject, size: number): Promise<{ megabytes: number; seconds: number }> {
  const bytes = Buffer.from(write(size));
  let seconds = Infinity;
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    const start = performance.now();
    await read(bytes);
    seconds = Math.min(seconds, (performance.now() - start) / 1000);
  }
  return { megabytes: bytes.length / 1e6, seconds };
}

const { filter, vertices } = benchOptions({ vertices: 10_000 });
printTable(['format', 'MB', 'seconds', 'MB, large', 'seconds, large', 'time ratio at 10 times the bytes']);
let worst = { format: '', ratio: 0 };
for (const subject of subjects.filter(({ format }) => filter.test(format))) {
  const small = await measure(subject, vertices);
  const large = await measure(subject, 10 * vertices);
  const ratio = (10 * (large.seconds / large.megabytes)) / (small.seconds / small.megabytes);
  printRow([subject.format, small.megabytes, small.seconds, large.megabytes, large.seconds, ratio]);
  if (ratio > worst.ratio) worst = { format: subject.format, ratio };
}
printTarget(
  'must',
  `ten times the size takes under ${MOST_RATIO} times as long`,
  worst.ratio < MOST_RATIO,
  `at worst ${worst.ratio.toFixed(1)} (${worst.format})`,
);
