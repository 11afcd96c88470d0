import { afterEach, describe, expect, it, vi } from 'vitest';
import { builtinSdp } from '../../adapters/builtin-sdp/index.js';
import { lowestEigenvalue } from '../../src/esc/lowest-eigenvalue.js';
import { Model, solve, sum } from '../../src/index.js';
import { loadKernels, triangleSize } from '../../src/linalg/index.js';
import { entryColumn } from '../../src/model/formulation.js';
import { Random } from '../../src/support/random.js';
import { Run } from '../../src/support/run.js';
import { complete } from '../../src/support/sliced.js';

/** The Max-Cut relaxation of a cycle. */
function cycleModel(order) {
  const model = new Model();
  const x = model.psdMatrix('X', order);
  const vertices = [...Array(order).keys()];
  for (const i of vertices) model.add(x.at(i, i).equals(1));
  model.minimize(sum(vertices.map((i) => x.at(i, (i + 1) % order))));
  return model;
}

/** A run whose clock advances by a second whenever it is read, so that a limit falls on a certain slice. */
function runOfReadings(readings) {
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => 1000 * now++);
  return new Run({ timeLimit: readings });
}

afterEach(() => {
  vi.restoreAllMocks();
  // The made-up clock has run ahead of the real one.
  Run.yieldedAt = 0;
});

describe.each([
  { method: 'interior-point', kernels: 'simd', order: 120, readings: [300, 700, 1000] },
  { method: 'splitting', kernels: 'simd', order: 450, readings: [300, 700] },
  { method: 'splitting', kernels: 'plain', order: 450, readings: [1500] },
])('$method on $kernels kernels', ({ order, readings, ...options }) => {
  it.each(readings)('stops inside an iteration after %d, with the residual of the point it returns', async (limit) => {
    const formulation = cycleModel(order).formulate();
    const result = await builtinSdp(options).solveSdp(formulation, { run: runOfReadings(limit) });
    expect(result.status).toBe('time-limit');
    expect(performance.now() / 1000 - limit).toBeLessThan(10);
    expect(result.iterations).toBeLessThan(limit / 50);
    const misses = Array.from(
      { length: order },
      (_, i) => result.values[entryColumn(formulation.matrices[0], i, i)] - 1,
    );
    expect(result.residuals.primal).toBeCloseTo(Math.hypot(...misses) / (1 + Math.sqrt(order)), 9);
    expect(Math.max(result.residuals.dual, result.residuals.gap)).toBeGreaterThan(1e-7);
  });
});

it.each([
  ['simd', 410],
  ['plain', 30],
])('projections on the %s kernels can take turns, and an abandoned one changes nothing', async (choice, order) => {
  const kernels = await loadKernels(choice);
  const random = new Random(1);
  const matrices = [0, 1].map(() => Float64Array.from({ length: triangleSize(order) }, () => random.normal()));
  const [alone, together] = [0, 1].map(() => matrices.map(({ length }) => new Float64Array(length)));
  for (const i of [0, 1]) complete(kernels.projectPsd(order, matrices[i], alone[i], 'double'));
  const [first, second] = [0, 1].map((i) => kernels.projectPsd(order, matrices[i], together[i], 'double'));
  for (let slice = 0; slice < 20; slice++) expect([first.next().done, second.next().done]).toEqual([false, false]);
  complete(first);
  expect(together[1].every((value) => value === 0)).toBe(true);
  complete(second);
  for (const i of [0, 1]) expect(together[i].every((value, at) => value === alone[i][at])).toBe(true);
});

it('bounds the smallest eigenvalue from below when a limit leaves no time to find it', async () => {
  const order = 810;
  const path = new Float64Array(order * order);
  for (let i = 1; i < order; i++) path[i * order + i - 1] = path[(i - 1) * order + i] = 1;
  const exact = -2 * Math.cos(Math.PI / (order + 1));
  const kernels = await loadKernels();
  expect(await lowestEigenvalue(order, path, { kernels, run: new Run() })).toBeCloseTo(exact, 12);
  const hurried = await lowestEigenvalue(order, path, { kernels, run: new Run({ timeLimit: 0 }) });
  expect(hurried).toBeLessThan(exact);
  expect(hurried).toBeGreaterThan(exact - 0.05);
});

it.each(['interior-point', 'splitting'])('solve reports the residuals of %s, stopped or not', async (method) => {
  const backend = builtinSdp({ method });
  const stopped = await solve(cycleModel(9), { backend, iterationLimit: 2 });
  expect(stopped.status).toBe('iteration-limit');
  expect(Math.max(...Object.values(stopped.residuals))).toBeGreaterThan(1e-3);
  const { residuals } = await solve(cycleModel(9), { backend });
  expect(Object.keys(residuals)).toEqual(['primal', 'dual', 'gap']);
  expect(Math.max(...Object.values(residuals))).toBeLessThanOrEqual(1e-7);
});

it.each([
  [30, 0],
  [400, null],
])('after a limit, a point of order %d is kept only if its check is short', async (order, objective) => {
  const values = new Float64Array(triangleSize(order));
  for (let i = 0; i < order; i++) values[triangleSize(i + 1) - 1] = 1;
  const residuals = { primal: 0, dual: 0.5, gap: 0.25 };
  const controller = new AbortController();
  const solveSdp = async () => {
    runOfReadings(0);
    controller.abort();
    return { status: 'time-limit', values, residuals };
  };
  const backend = { name: 'stopped', version: async () => '1', solveSdp };
  const result = await solve(cycleModel(order), { backend, signal: controller.signal });
  expect(result).toMatchObject({ objective, residuals });
});
