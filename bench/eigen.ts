// The symmetric eigendecomposition beside LAPACK's dsyevd, from the system's OpenBLAS on one thread.
// npx tsx bench/eigen.ts [--library PATH]
import koffi from 'koffi';
import { loadKernels, triangleSize } from '../src/linalg/index.js';
import { Random } from '../src/support/random.js';
import { complete } from '../src/support/sliced.js';
import { benchOptions, figure, median, printRow, printTable, printTarget } from './support/index.js';

const ORDERS = [50, 100, 200, 400];
const TARGET_ORDER = 200;
const REPEATS = 21;
const { library } = benchOptions({ library: 'libopenblas.so.0' });

// OpenBLAS reads these as it loads, and a pinned kernel type would slow it.
process.env.OPENBLAS_NUM_THREADS = '1';
for (const name of ['OPENBLAS_CORETYPE', 'OPENBLAS_L2_SIZE']) Reflect.deleteProperty(process.env, name);
const dsyevd = koffi
  .load(library)
  .func(
    'void dsyevd_(const char*, const char*, int*, double*, int*, double*, double*, int*, int*, int*, int*, size_t, size_t)',
  );

function lapackSolver(order: number, matrix: Float64Array, values: Float64Array): () => void {
  const int = (value: number): Int32Array => Int32Array.of(value);
  const vectors = matrix.slice();
  const work = new Float64Array(1 + 100 * order + 3 * order ** 2);
  const integerWork = new Int32Array(3 + 5 * order);
  const info = int(0);
  return () => {
    vectors.set(matrix);
    dsyevd(
      'V',
      'U',
      int(order),
      vectors,
      int(order),
      values,
      work,
      int(work.length),
      integerWork,
      int(integerWork.length),
      info,
      1,
      1,
    );
    if (info[0] !== 0) throw new Error(`dsyevd failed with code ${info[0]}`);
  };
}

/** Median milliseconds. The tasks take turns, so that a busy moment hits them alike. */
function timeEach(tasks: readonly (() => void)[]): number[] {
  const rounds = Array.from({ length: REPEATS }, () =>
    tasks.map((task) => {
      const startedAt = performance.now();
      task();
      return performance.now() - startedAt;
    }),
  );
  return tasks.map((_, task) => median(rounds.map((round) => round[task])));
}

const [simd, plain] = [await loadKernels('simd'), await loadKernels('plain')];
const random = new Random(1);
let ratio = Number.NaN;
printTable(['order', 'dsyevd ms', 'SIMD ms', 'ratio', 'plain ms', 'single-precision projection ms']);
for (const order of ORDERS) {
  const matrix = Float64Array.from({ length: order * order }, () => random.normal());
  const packed = matrix.slice(0, triangleSize(order));
  const [vectors, projection] = [matrix.slice(), packed.slice()];
  const [values, reference] = [new Float64Array(order), new Float64Array(order)];
  const [lapack, slow, fast, projecting] = timeEach([
    lapackSolver(order, matrix, reference),
    () => plain.eigen(order, matrix, values, vectors),
    () => simd.eigen(order, matrix, values, vectors),
    () => complete(simd.projectPsd(order, packed, projection, 'single')),
  ]);
  if (values.some((value, i) => !(Math.abs(value - reference[i]) < 1e-11))) throw new Error('the eigenvalues differ');
  if (order === TARGET_ORDER) ratio = fast / lapack;
  printRow([order, lapack, fast, fast / lapack, slow, projecting]);
}
printTarget(
  'must',
  `all eigenpairs of order ${TARGET_ORDER}, in double precision, within 4 times dsyevd`,
  ratio <= 4,
  figure(ratio),
);
printTarget('aim', 'within 2 times', ratio <= 2, figure(ratio));
