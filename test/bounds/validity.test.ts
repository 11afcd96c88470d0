import fc from 'fast-check';
import { UndirectedGraph } from 'graphology';
import { describe, expect, it } from 'vitest';
import { builtinSdp } from '../../adapters/builtin-sdp/index.js';
import type { Backend } from '../../src/backend/index.js';
import { checkCertificate, verifyCertificate } from '../../src/certificate/index.js';
import { MAX_SDP_ORDER } from '../../src/esc/index.js';
import type { NamedGraph } from '../../src/graph/compact-graph.js';
import { type BoundOptions, bound, solveBound } from '../../src/problems/bound/index.js';
import { BackendError, InputError } from '../../src/support/errors.js';
import { Random } from '../../src/support/random.js';
import { cycle, graphOf, randomGraph, union } from '../stable-set/graphs.js';
import { hasty, optimumOf, PROBLEMS, RELAXATIONS, signOf, weightedGraphs } from './optima.js';

/** The bound and the solution enclose the optimum, and the checker accepts the certificate after a trip through JSON. */
async function expectValid(graph: NamedGraph, options: BoundOptions) {
  const result = await solveBound(graph, options);
  const sign = signOf(options.problem);
  const optimum = optimumOf(options.problem, graph);
  const noise = 1e-9 * Math.abs(optimum);
  expect(sign * result.bound).toBeGreaterThanOrEqual(sign * optimum);
  expect(sign * Number(result.objective)).toBeLessThanOrEqual(sign * optimum + noise);
  if (result.status === 'optimal') expect(Math.abs(Number(result.objective) - optimum)).toBeLessThanOrEqual(noise);
  const verdict = checkCertificate(graph, JSON.parse(JSON.stringify(result.certificate)));
  expect(verdict).toEqual({ valid: true, problem: options.problem, bound: result.bound });
  return result;
}

/** Stops the solve after some calls of the back end. */
function interrupted(backend: Backend, calls: number): Pick<BoundOptions, 'backend' | 'signal'> {
  const controller = new AbortController();
  let left = calls;
  const solveSdp: Backend['solveSdp'] = (formulation, request) => {
    if (--left === 0) controller.abort();
    return backend.solveSdp?.(formulation, request) as never;
  };
  return { backend: { ...backend, solveSdp }, signal: controller.signal };
}

const problems = fc.constantFrom(...PROBLEMS);

describe.each(RELAXATIONS)('%s', (relaxation) => {
  it('never crosses the optimum, at any iteration limit and wherever it is stopped', () =>
    fc.assert(
      fc.asyncProperty(
        weightedGraphs,
        problems,
        fc.constantFrom(1, 2, 5, 13, 40, 200),
        fc.integer({ min: 1, max: relaxation === 'bd' ? 40 : 8 }),
        async (graph, problem, limit, calls) => {
          await expectValid(graph, { problem, relaxation, ...interrupted(hasty(limit), calls) });
        },
      ),
      { numRuns: 50 },
    ));

  it('stays valid on a back end whose answers are wrong', () =>
    fc.assert(
      fc.asyncProperty(weightedGraphs, problems, fc.constantFrom(0.01, 1, 1e200, NaN), async (graph, problem, size) => {
        const random = new Random(1);
        const honest = hasty(30);
        const solveSdp: Backend['solveSdp'] = async (formulation, { run }) => {
          const result = await honest.solveSdp?.(formulation, { run });
          const disturbed = (list?: Float64Array) => list?.map((value) => value + size * random.normal());
          return { status: 'optimal', bound: -1e9, values: disturbed(result?.values), duals: disturbed(result?.duals) };
        };
        await expectValid(graph, { problem, relaxation, ...interrupted({ ...honest, solveSdp }, 5) });
      }),
      { numRuns: 20 },
    ));

  it.each(['stable-set', 'max-cut'] as const)('closes the %s gap of five 5-cycles unless it is th', async (problem) => {
    const graph = union(...Array.from({ length: 5 }, () => cycle(5)));
    const { certificate, status, objective } = await solveBound(graph, { problem, relaxation });
    expect([status, objective]).toEqual([relaxation === 'th' ? 'bounded' : 'optimal', problem === 'max-cut' ? 20 : 10]);
    expect(checkCertificate(graph, certificate).valid).toBe(true);
  });

  it.each(PROBLEMS)('settles %s on graphs of 0, 1 and 2 vertices', async (problem) => {
    for (const graph of [graphOf(0, []), graphOf(1, []), graphOf(2, []), graphOf(2, [[0, 1]])]) {
      expect((await expectValid(graph, { problem, relaxation })).status).toBe('optimal');
    }
  });
});

describe('bound', () => {
  const dense = randomGraph(12, 0.5, 3);

  it.each(PROBLEMS)('has a certified %s bound and a solution with no time at all', async (problem) => {
    expect(await expectValid(dense, { problem, timeLimit: 0 })).toMatchObject({ status: 'time-limit' });
  });

  it('says why it stopped', async () => {
    const graph = randomGraph(40, 0.5, 1);
    const statusWith = async (options: Partial<BoundOptions>) =>
      (await solveBound(graph, { problem: 'max-cut', ...options })).status;
    expect(await statusWith({})).toBe('optimal');
    expect(await statusWith({ relaxation: 'th' })).toBe('bounded');
    expect(await statusWith({ gap: 0.1 })).toBe('gap-limit');
    expect(await statusWith(interrupted(builtinSdp(), 2))).toBe('interrupted');
  });

  it('repeats exactly, and reports bounds that only improve', async () => {
    const graph = randomGraph(30, 0.3, 2);
    const bounds: number[] = [];
    const first = await solveBound(graph, {
      problem: 'max-cut',
      onProgress: ({ bound }) => bounds.push(Number(bound)),
    });
    expect((await solveBound(graph, { problem: 'max-cut' })).certificate).toEqual(first.certificate);
    expect(bounds).toEqual(bounds.toSorted((a, b) => b - a));
    expect(bounds.at(-1)).toBeGreaterThanOrEqual(first.bound);
  });

  it('answers in node keys, by the weight attribute that it is given', async () => {
    const graph = new UndirectedGraph();
    for (const [key, worth] of Object.entries({ a: 2, b: 5, c: 2, debt: -1 })) graph.addNode(key, { worth });
    graph.addEdge('a', 'b');
    graph.addEdge('b', 'c');
    const { certificate, ...result } = await bound(graph, { problem: 'stable-set', weight: 'worth' });
    expect(result).toMatchObject({ status: 'optimal', objective: 5, solution: { vertices: ['b'] } });
    expect(verifyCertificate(graph, certificate, { weight: 'worth' }).valid).toBe(true);
    graph.setNodeAttribute('debt', 'worth', 1);
    expect(verifyCertificate(graph, certificate, { weight: 'worth' }).valid).toBe(false);
  });

  it.each(PROBLEMS)('refuses %s on too many vertices, before allocating', async (problem) => {
    const refusal = solveBound(graphOf(100 * MAX_SDP_ORDER, []), { problem });
    await expect(refusal).rejects.toThrow(`at most ${MAX_SDP_ORDER} vertices`);
  });

  it.each([{}, { problem: 'cover' }, { problem: 'color', relaxation: 'x' }, { problem: 'color', backend: 'highs' }])(
    'refuses the options %o',
    (options) => expect(solveBound(dense, options as BoundOptions)).rejects.toThrow(InputError),
  );

  it('blames a back end that calls the relaxation infeasible', async () => {
    const backend: Backend = { ...builtinSdp(), solveSdp: async () => ({ status: 'infeasible' }) };
    await expect(solveBound(dense, { problem: 'color', backend })).rejects.toThrow(BackendError);
  });
});
