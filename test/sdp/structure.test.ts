import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { builtinSdp } from '../../adapters/builtin-sdp/index.js';
import { Model, solve } from '../../src/index.js';
import { plainKernels } from '../../src/linalg/index.js';
import { analyze } from '../../src/sdp/interior-point/problem.js';
import { Random } from '../../src/support/random.js';
import { complete } from '../../src/support/sliced.js';

function symmetric(order, entry) {
  const matrix = Array.from({ length: order }, () => new Array(order).fill(0));
  for (let i = 0; i < order; i++) for (let j = 0; j <= i; j++) matrix[i][j] = matrix[j][i] = entry(i, j);
  return matrix;
}

const inner = (a, b) => a.reduce((total, row, i) => row.reduce((sum, value, j) => sum + value * b[i][j], total), 0);

/** Coefficient matrices of the shapes that the interior-point method tells apart. */
const SHAPES = {
  entry(order, random) {
    const [p, q] = [random.below(order), random.below(order)];
    return symmetric(order, (i, j) => Number(i === Math.max(p, q) && j === Math.min(p, q)));
  },
  arrow(order, random) {
    const p = random.below(order);
    return symmetric(order, (i, j) => (i === p || j === p ? random.normal() : 0));
  },
  rankOne(order, random) {
    const v = Array.from({ length: order }, () => (random.next() < 0.8 ? random.normal() : 0));
    const sign = random.below(2) ? 1 : -1;
    return symmetric(order, (i, j) => sign * v[i] * v[j]);
  },
  nearlyRankOne: (order) => symmetric(order, (i, j) => (i === 1 && j === 0 ? 1.01 : 1)),
  dense: (order, random) => symmetric(order, () => random.normal()),
};

/** Feasible at a diagonal matrix, and bounded by the trace. */
function structuredModel(order, shapes, seed) {
  const random = new Random(seed);
  const point = symmetric(order, (i, j) => (i === j ? 1 + random.next() : 0));
  const cost = symmetric(order, (i, j) => (i === j || random.next() < 2 / order ? random.normal() : 0));
  const matrices = [
    symmetric(order, (i, j) => Number(i === j)),
    ...shapes.map((shape) => SHAPES[shape](order, random)),
  ];
  const model = new Model();
  const x = model.psdMatrix('X', order);
  const sides = matrices.map((matrix) => inner(matrix, point));
  const rows = matrices.map((matrix, i) => model.add(x.dot(matrix).equals(sides[i])));
  model.minimize(x.dot(cost));
  return { model, x, cost, matrices, sides, rows };
}

const shapeLists = fc
  .subarray(Object.keys(SHAPES), { minLength: 1 })
  .chain((shapes) => fc.array(fc.constantFrom(...shapes), { maxLength: 40, size: 'max' }));

describe.each(['simd', 'plain'])('the interior-point method on %s kernels', (kernels) => {
  it('meets the optimality conditions, whatever the shapes of the rows', async () => {
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 12, max: 50 }), shapeLists, fc.nat(), async (order, shapes, seed) => {
        const { model, x, cost, matrices, sides, rows } = structuredModel(order, shapes, seed);
        const result = await solve(model, { backend: builtinSdp({ method: 'interior-point', kernels }) });
        expect(result.status).toBe('optimal');
        const [primal, y] = [result.matrix(x), rows.map(result.dual)];
        const slack = symmetric(order, (i, j) =>
          y.reduce((rest, each, k) => rest - each * matrices[k][i][j], cost[i][j]),
        );
        for (const matrix of [primal, slack]) {
          expect(plainKernels.smallestEigenvalue(order, Float64Array.from(matrix.flat()))).toBeGreaterThan(-1e-7);
        }
        for (const [k, matrix] of matrices.entries()) expect(inner(matrix, primal)).toBeCloseTo(sides[k], 4);
        expect(Math.abs(inner(primal, slack))).toBeLessThan(1e-6 * (1 + Math.abs(result.objective)));
      }),
      { numRuns: kernels === 'simd' ? 40 : 10, endOnFailure: true },
    );
  });
});

describe('the analysis', () => {
  it('borders a matrix for the rows of rank one, and no others', () => {
    const { model } = structuredModel(30, ['rankOne', 'nearlyRankOne', 'dense', 'rankOne', 'arrow'], 1);
    expect(complete(analyze(model.formulate())).form.blocks.map(({ border }) => border.count)).toEqual([2]);
  });

  it('splits a matrix into its components, and factors a star without fill', () => {
    const model = new Model();
    const x = model.psdMatrix('X', 43);
    model.add(x.trace().equals(1));
    model.minimize(x.dot(symmetric(43, (i, j) => Number((j === 0 && i < 40) || (i === 41 && j === 40)))));
    const { blocks, scalars } = complete(analyze(model.formulate())).form;
    expect([blocks.map(({ order }) => order), scalars.length]).toEqual([[40, 2], 1]);
    expect(blocks[0].sparseColumns.length).toBeGreaterThan(30);
    expect(blocks[0].sparseColumns.every(({ length }) => length === 1)).toBe(true);
  });
});
