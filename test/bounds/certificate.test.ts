import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { type Certificate, type CertificateInequality, checkCertificate } from '../../src/certificate/index.js';
import type { NamedGraph } from '../../src/graph/compact-graph.js';
import { solveBound } from '../../src/problems/bound/index.js';
import { InputError } from '../../src/support/errors.js';
import { cycle, graphOf, graphWhere } from '../stable-set/graphs.js';
import { optimumOf, PROBLEMS, signOf, weightedGraphs } from './optima.js';

const edgesOf = ({ tail, head }: NamedGraph) => Array.from(tail, (u, edge) => [u, head[edge]]);
const reasonOf = (graph: NamedGraph, certificate: Certificate) => checkCertificate(graph, certificate).reason;

describe('the stored certificates of version 1', () => {
  const paley13 = graphWhere(13, (u, v) => [1, 3, 4, 9, 10, 12].includes(Math.abs(u - v)));

  it.each(PROBLEMS)('still prove their %s bound on the Paley graph of order 13', (problem) => {
    const stored = JSON.parse(readFileSync(`fixtures/stored/certificate-v1-${problem}.json`, 'utf8'));
    expect(stored.inequalities.length).toBeGreaterThan(0);
    expect(checkCertificate(paley13, stored)).toEqual({ valid: true, problem, bound: stored.bound });
  });
});

describe('a certificate written by hand', () => {
  // The triangle's cut weighs 3/2 - (X10 + X20 + X21) / 2, and the triangle inequality limits that to 2.
  const triangle: CertificateInequality = {
    subgraph: [0, 1, 2],
    terms: [
      [1, 0, -1],
      [2, 0, -1],
      [2, 1, -1],
    ],
    upper: 1,
    multiplier: 0.5,
  };
  const certificate: Certificate = {
    format: 'cutwork-certificate',
    version: 1,
    problem: 'max-cut',
    bound: 2.004,
    vertices: ['0', '1', '2'],
    equations: [0, 1, 2].map((v) => [v, v, 0.001]),
    inequalities: [triangle],
  };
  const changed = (change: Partial<CertificateInequality>) => ({
    ...certificate,
    inequalities: [{ ...triangle, ...change }],
  });

  it('is accepted', () => expect(checkCertificate(cycle(3), certificate).valid).toBe(true));

  it.each<[string, Certificate, RegExp]>([
    ['a stronger claim', { ...certificate, bound: 2.002 }, /prove 2.003/],
    ['a claim within rounding error', { ...certificate, bound: 2.003 }, /prove 2.003/],
    ['a singular matrix', { ...certificate, equations: [] }, /not positive definite/],
    ['an overflow', { ...certificate, equations: [0, 1, 2].map((v) => [v, v, 1e308]) }, /prove/],
    ['an equation off the diagonal', { ...certificate, equations: [[1, 0, 1]] }, /no equation/],
    ['an equation on a border that is not there', { ...certificate, equations: [[3, 0, 1]] }, /no equation/],
    ['an unknown vertex', { ...certificate, vertices: ['0', '1', 'x'] }, /no vertex "x"/],
    ['a repeated vertex', { ...certificate, vertices: ['0', '1', '1'] }, /twice/],
    ['a lower right-hand side', changed({ upper: 1 - 1e-15 }), /violated/],
    ['a smaller multiplier', changed({ multiplier: 0.4 }), /not positive definite/],
    ['a negative multiplier', changed({ multiplier: -0.5 }), /negative/],
    ['a term outside the subgraph', changed({ subgraph: [0, 1] }), /outside/],
    ['a subgraph beyond the graph', changed({ subgraph: [0, 1, 2, 3] }), /bad vertex/],
    ['a huge subgraph', changed({ subgraph: [...Array(60).keys()] }), /too many/],
  ])('is refused with %s', (_, tampered, reason) => expect(reasonOf(cycle(3), tampered)).toMatch(reason));

  it('is refused on a heavier or larger graph', () => {
    expect(reasonOf({ ...cycle(3), weight: Float64Array.of(1, 1, 2) }, certificate)).toMatch(/not positive definite/);
    expect(reasonOf(graphOf(4, [...edgesOf(cycle(3)), [0, 3]]), certificate)).toMatch(/prove 3.003/);
  });

  it('is refused when cancellation hides a term', () => {
    // In floating point 1e17 - 1 - 1e17 is 0, which would seem to prove a bound of 1.
    const equations = [0, 1, 2].flatMap((v) => [1e17, 2, -1e17, 1 / 3].map((value) => [v, v, value] as const));
    expect(checkCertificate(cycle(3), { ...certificate, equations, inequalities: [], bound: 3 }).valid).toBe(false);
  });

  it('may not cap the number of colours by a subgraph', () => {
    const cap = { subgraph: [0], terms: [[3, 3, 1]] as const, upper: 1, multiplier: 1 };
    expect(reasonOf(cycle(3), { ...certificate, problem: 'color', inequalities: [cap] })).toMatch(/enough colours/);
  });

  it.each([
    null,
    [],
    { ...certificate, version: 2 },
    { ...certificate, bound: '2' },
    { ...certificate, equations: [[0.5, 0, 1]] },
  ])('is bad input in the shape %#', (data) => expect(() => checkCertificate(cycle(3), data)).toThrow(InputError));
});

it.each(PROBLEMS)(
  'a %s certificate is refused on every changed graph whose optimum contradicts it',
  async (problem) => {
    let refusals = 0;
    await fc.assert(
      fc.asyncProperty(weightedGraphs, async (weighted) => {
        const graph = graphOf(weighted.vertexCount, edgesOf(weighted));
        const { certificate, bound } = await solveBound(graph, { problem });
        const edges = edgesOf(graph);
        const absent = edgesOf(
          graphWhere(graph.vertexCount, (u, v) => !edges.some((e) => e.includes(u) && e.includes(v))),
        );
        const variants = [
          ...edges.map((edge) => graphOf(graph.vertexCount, edges.toSpliced(edges.indexOf(edge), 1))),
          ...absent.map((edge) => graphOf(graph.vertexCount, [...edges, edge])),
          graphOf(graph.vertexCount + 1, edges),
        ];
        for (const variant of variants) {
          if (signOf(problem) * (optimumOf(problem, variant) - bound) <= 0) continue;
          expect(checkCertificate(variant, certificate).valid).toBe(false);
          refusals++;
        }
      }),
      { numRuns: 15 },
    );
    expect(refusals).toBeGreaterThan(5);
  },
);

it('the checker imports no solver', () => {
  const sources = readdirSync('src/certificate').map((file) => readFileSync(`src/certificate/${file}`, 'utf8'));
  const imported = sources.flatMap((source) => [...source.matchAll(/from '\.\.\/(.*)\.js'/g)].map(([, path]) => path));
  expect(new Set(imported)).toEqual(
    new Set(['graph/compact-graph', 'graph/graphology', 'solve/options', 'support/errors']),
  );
});

it.each(['max-cut', 'stable-set'] as const)(
  '%s is certified at tiny weights, and refused at huge ones',
  async (problem) => {
    const scaled = (size: number) => {
      const weight = new Float64Array(5).fill(size);
      return { ...cycle(5), weight, vertexWeight: weight };
    };
    const { certificate } = await solveBound(scaled(1e-300), { problem });
    expect(checkCertificate(scaled(1e-300), certificate).valid).toBe(true);
    await expect(solveBound(scaled(1e160), { problem })).rejects.toThrow(InputError);
  },
);
