import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadKernels, plainKernels, triangleSize } from '../../src/linalg/index.js';
import { invertLower, solveCholesky, transpose } from '../../src/linalg/triangular.js';
import { packRows } from '../../src/model/formulation.js';
import { Random } from '../../src/support/random.js';
import { complete } from '../../src/support/sliced.js';

const simd = await loadKernels('simd');
const bitCount = (bits) => bits.toString(2).replaceAll('0', '').length;

/** Entry (i, j) for j <= i. Most have multiple or tightly clustered eigenvalues. */
const FAMILIES = {
  random: (random) => () => random.normal(),
  zero: () => () => 0,
  ones: () => () => 1,
  diagonal: () => (i, j) => (i === j ? (i % 3) - 1 : 0),
  hamming: () => (i, j) => (bitCount(i ^ j) === 2 ? 1 : 0),
  noisyCube: (random) => (i, j) => (bitCount(i ^ j) === 1 ? 1 : 0) + 1e-6 * random.normal(),
  gluedWilkinson: () => (i, j) => (i === j ? Math.abs((i % 21) - 10) - 5 : Number(i - j === 1) * (i % 21 ? 1 : 1e-8)),
  graded: (random) => (i, j) => random.normal() * 0.6 ** (i + j),
};

function symmetric(order, entry) {
  const matrix = new Float64Array(order * order);
  for (let i = 0; i < order; i++) {
    for (let j = 0; j <= i; j++) matrix[i * order + j] = matrix[j * order + i] = entry(i, j);
  }
  return matrix;
}

function pack(order, matrix) {
  const packed = [];
  for (let i = 0; i < order; i++) {
    for (let j = 0; j <= i; j++) packed.push(matrix[i * order + j] * (i === j ? 1 : Math.SQRT2));
  }
  return Float64Array.from(packed);
}

/** `left * diag(weights) * right'`, by the definition. */
function product(order, left, right, weights = new Float64Array(order).fill(1)) {
  return left.map((_, at) => {
    const [i, j] = [Math.floor(at / order), at % order];
    return weights.reduce((sum, weight, k) => sum + left[i * order + k] * weight * right[j * order + k], 0);
  });
}

function transposed(order, matrix) {
  const result = matrix.slice();
  transpose(order, matrix, result);
  return result;
}

const distance = (a, b) => Math.hypot(...a.map((value, i) => value - b[i]));
const identity = (order) => symmetric(order, (i, j) => Number(i === j));

const matrices = fc
  .record({
    order: fc.integer({ min: 1, max: 45 }),
    family: fc.constantFrom(...Object.keys(FAMILIES)),
    scale: fc.constantFrom(1, -1, 1e-30, 1e170),
    seed: fc.nat(),
  })
  .map(({ order, family, scale, seed }) => {
    const matrix = symmetric(order, FAMILIES[family](new Random(seed))).map((value) => value * scale);
    return { order, matrix, size: Math.hypot(...matrix) };
  });

describe.each([
  ['plain', plainKernels],
  ['SIMD', simd],
])('the %s kernels', (_, kernels) => {
  it('give orthonormal eigenvectors that rebuild the matrix', () => {
    fc.assert(
      fc.property(matrices, ({ order, matrix, size }) => {
        const [values, vectors] = [new Float64Array(order), matrix.slice()];
        kernels.eigen(order, matrix, values, vectors);
        const columns = transposed(order, vectors);
        expect(distance(product(order, vectors, vectors), identity(order))).toBeLessThan(1e-11);
        expect(distance(product(order, columns, columns, values), matrix)).toBeLessThanOrEqual(1e-12 * size);
        expect(distance(values, values.toSorted())).toBeLessThanOrEqual(1e-15 * size);
        expect(Math.abs(kernels.smallestEigenvalue(order, matrix) - values[0])).toBeLessThanOrEqual(1e-14 * size);
      }),
      { numRuns: 150 },
    );
  });

  it('know the spectrum of a path', () => {
    const order = 130;
    const path = symmetric(order, (i, j) => Number(i - j === 1));
    const values = new Float64Array(order);
    kernels.eigen(order, path, values, path.slice());
    const exact = values.map((_, k) => -2 * Math.cos((Math.PI * (k + 1)) / (order + 1)));
    expect(distance(values, exact)).toBeLessThan(1e-13);
  });

  it('project by dropping the negative eigenvalues', () => {
    fc.assert(
      fc.property(matrices, ({ order, matrix, size }) => {
        const [values, vectors] = [new Float64Array(order), matrix.slice()];
        plainKernels.eigen(order, matrix, values, vectors);
        const columns = transposed(order, vectors);
        const expected = pack(
          order,
          product(
            order,
            columns,
            columns,
            values.map((value) => Math.max(0, value)),
          ),
        );
        const projection = new Float64Array(triangleSize(order));
        for (const [precision, error] of Object.entries({ single: 1e-5, double: 1e-12 })) {
          complete(kernels.projectPsd(order, pack(order, matrix), projection.fill(Number.NaN), precision));
          expect(distance(projection, expected)).toBeLessThanOrEqual(error * size);
        }
      }),
      { numRuns: 150 },
    );
  });

  it('project a matrix so large that the work is cut into slices', () => {
    // All ones less the identity has the eigenvalue n - 1 for the ones, and -1 otherwise.
    const order = 410;
    const matrix = Float64Array.from({ length: order * order }, (_, at) => Number(at % (order + 1) !== 0));
    const expected = pack(order, new Float64Array(order * order).fill(1 - 1 / order));
    const projection = new Float64Array(triangleSize(order));
    complete(kernels.projectPsd(order, pack(order, matrix), projection, 'double'));
    expect(distance(projection, expected)).toBeLessThan(1e-9);
  });

  it('multiply, factor and solve', () => {
    fc.assert(
      fc.property(fc.integer({ min: 0, max: 40 }), fc.nat(), (order, seed) => {
        const random = new Random(seed);
        const square = () => Float64Array.from({ length: order * order }, () => random.normal());
        const [left, right, result, factor] = [square(), square(), square(), square()];
        kernels.multiply(order, left, right, result);
        expect(distance(result, product(order, left, transposed(order, right)))).toBeLessThan(1e-11);

        const definite = product(order, left, left).map((value, at) => value + Number(at % (order + 1) === 0));
        expect(kernels.cholesky(order, definite, factor)).toBe(true);
        expect(distance(product(order, factor, factor), definite)).toBeLessThan(1e-11);
        invertLower(order, factor, result);
        expect(distance(product(order, result, transposed(order, factor)), identity(order))).toBeLessThan(1e-11);
        const column = definite.slice(0, order);
        solveCholesky(order, factor, column);
        expect(distance(column, identity(order))).toBeLessThan(1e-11);
      }),
      { numRuns: 40 },
    );
  });

  it('factor a large matrix', () => {
    // min(i, j) + 1 is the product of the lower triangle of ones and its transpose.
    const order = 403;
    const matrix = symmetric(order, (_, j) => j + 1);
    const factor = matrix.slice();
    expect(kernels.cholesky(order, matrix, factor)).toBe(true);
    expect(factor.every((value, at) => value === Number(at % order <= at / order))).toBe(true);
  });

  it('refuse to factor what is not definite, and survive NaN', () => {
    const indefinite = symmetric(20, (i, j) => (i === j ? 18.5 : -1));
    expect(kernels.cholesky(20, indefinite, indefinite.slice())).toBe(false);
    const broken = symmetric(20, (i, j) => (i === 7 && j === 3 ? Number.NaN : 1));
    expect(kernels.cholesky(20, broken, broken.slice())).toBe(false);
    expect(kernels.smallestEigenvalue(20, broken)).toBeNaN();
    expect(kernels.smallestEigenvalue(20, indefinite)).toBeCloseTo(-0.5, 12);
  });

  it('find the highest entry of a sum that is not barred', async () => {
    const space = await kernels.workspace(24);
    const [x, y, barred] = [space.singles(8), space.singles(8), space.singles(8)];
    y.entries.set([1, -2, 0, 3, 0, -4, 4, 0]);
    space.addSingles(x, 3, y);
    expect(space.peak(x, -1, y, barred, 7.5)).toBe(5);
    expect(space.peak(x, -1, y, barred, 8)).toBe(-1);
    barred.entries.set([-1, 1], 5);
    barred.entries[3] = -1;
    expect(space.peak(x, -1, y, barred, 0)).toBe(3);
    space.release();
  });

  it('outlive a growth of their memory, also at order 0', () => {
    const none = new Float64Array(0);
    expect(kernels.cholesky(0, none, none)).toBe(true);
    expect(kernels.cholesky(400, identity(400), identity(400))).toBe(true);
    expect(kernels.cholesky(0, none, none)).toBe(true);
  });

  it('sweep to the projection on a polyhedron', async () => {
    const space = await kernels.workspace(100);
    const resident = (array) => {
      const copy = array instanceof Int32Array ? space.integers(array.length) : space.floats(array.length);
      copy.set(array);
      return copy;
    };
    const { count, ...arrays } = packRows([
      { index: [0, 1], value: [0.6, 0.8], lower: -Infinity, upper: 1 },
      { index: [1], value: [1], lower: 0.5, upper: 3 },
      { index: [2], value: [-1], lower: -9, upper: 9 },
    ]);
    const rows = { count, ...Object.fromEntries(Object.entries(arrays).map(([key, array]) => [key, resident(array)])) };
    const [start, point, multipliers] = [resident([4, 0, 2]), resident([4, 0, 2]), resident([0, 0, 0])];
    while (space.sweep(rows, point, multipliers) > 1e-28);
    expect(distance(point, [1, 0.5, 2])).toBeLessThan(1e-12);
    expect(distance(multipliers, [-5, 4.5, 0])).toBeLessThan(1e-12);
    expect(space.dot(start, point)).toBeCloseTo(8, 11);
    space.addRows(rows, start, multipliers);
    space.combine(start, 2, start, -3, point, 2, multipliers);
    expect(distance(start, [-11, 8.5, -2])).toBeLessThan(1e-11);
    space.release();
  });
});
