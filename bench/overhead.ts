// What the model layer and the command line cost: beside HiGHS called directly, beside a smaller model, beside bare Node.
import { dot, Model, solve } from 'cutwork';
import { highs } from 'cutwork/highs';
import loadHighs from 'highs';
import { Random } from '../src/support/random.js';
import { benchOptions, CUTWORK, median, printRow, printTable, printTarget, runCommand } from './support/index.js';

const { repeats } = benchOptions({ repeats: 3 });
const engine = await loadHighs();

async function seconds(work: () => unknown): Promise<number> {
  const startedAt = performance.now();
  await work();
  return (performance.now() - startedAt) / 1000;
}

/** The medians of several tasks, run in turn so that drift hits all alike. */
async function race(rounds: number, ...tasks: (() => unknown)[]): Promise<number[]> {
  const times = tasks.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [i, task] of tasks.entries()) times[i].push(await seconds(task));
  }
  return times.map(median);
}

function packingModel(columnCount: number, rowCount: number, rowLength: number, integer: boolean): Model {
  const random = new Random(1);
  const model = new Model();
  const x = Array.from({ length: columnCount }, () =>
    integer ? model.binary() : model.continuous(undefined, { upper: 1 }),
  );
  const weights = (count: number) => Array.from({ length: count }, () => 10 + random.below(90));
  for (let row = 0; row < rowCount; row++) {
    const members = Array.from({ length: rowLength }, () => x[random.below(columnCount)]);
    model.add(dot(weights(rowLength), members).atMost(14 * rowLength));
  }
  model.maximize(dot(weights(columnCount), x));
  return model;
}

function solveDirectly(model: Model): () => void {
  const { columns, rows } = model.formulate();
  const size = { numCols: columns.count, numRows: rows.count };
  const data = {
    ...size,
    sense: engine.constants.objectiveSense.maximize,
    colCost: columns.cost,
    colLower: columns.lower,
    colUpper: columns.upper,
    rowLower: rows.lower,
    rowUpper: rows.upper,
    matrix: { ...size, format: 'csr' as const, starts: rows.start, indices: rows.index, values: rows.value },
    integrality: columns.integer.includes(1) ? Int32Array.from(columns.integer) : undefined,
  };
  return () =>
    engine.withModel(data, (direct) => {
      direct.options.set({ output_flag: false, mip_rel_gap: 0 });
      direct.run();
      direct.getSolution();
    });
}

const ratios: number[] = [];
printTable(['model', 'highs s', 'cutwork s', 'ratio', 'with a signal s', 'ratio']);
for (const [name, model] of [
  ['MILP, 64 columns, 15 rows', packingModel(64, 15, 32, true)],
  ['MILP, 90 columns, 75 rows', packingModel(90, 75, 12, true)],
  ['LP, 2,400 columns, 1,600 rows', packingModel(2400, 1600, 12, false)],
] as const) {
  const { signal } = new AbortController();
  const [direct, inline, stoppable] = await race(
    repeats,
    solveDirectly(model),
    () => solve(model),
    () => solve(model, { signal }),
  );
  ratios.push(inline / direct, stoppable / direct);
  printRow([name, direct, inline, inline / direct, stoppable, stoppable / direct]);
}
const worst = Math.max(...ratios);
printTarget('must', 'at most 1.1 times HiGHS called directly', worst <= 1.1, `at worst ${worst.toFixed(3)}`);

const handOver = (nonZeros: number) => async () =>
  (await highs().openLp?.(packingModel(nonZeros / 10, nonZeros / 10, 10, false).formulate()))?.dispose();
const [small, large] = await race(repeats, handOver(250_000), handOver(1_000_000));
const growth = `${large.toFixed(2)} s, ${(large / small).toFixed(1)} times a quarter of the size`;
printTarget('must', 'a million non-zeros built and handed over in linear time', large / small < 6, growth);

const node =
  (...args: string[]) =>
  () =>
    runCommand(process.execPath, args, 10);
const [bare, version] = await race(31, node('-e', ''), node(CUTWORK, '--version'));
printTarget('must', '--version within twice an empty Node start', version < 2 * bare, (version / bare).toFixed(2));
