import { describe, expect, it } from 'vitest';
import { checkCertificate } from '../../src/certificate/index.js';
import type { NamedGraph } from '../../src/graph/compact-graph.js';
import { type BoundProblem, solveBound } from '../../src/problems/bound/index.js';
import { cycle, graphOf, graphWhere } from '../stable-set/graphs.js';
import { loadInstance } from '../support/graph-files.js';
import { hasInstances, instanceTable } from '../support/instances.js';

const complete = (order: number) => graphWhere(order, () => true);
const paley = (prime: number) =>
  graphWhere(prime, (u, v) => [...Array(prime).keys()].some((root) => (root * root + u - v) % prime === 0));

function kneser(ground: number, size: number): NamedGraph {
  const sets = [...Array(2 ** ground).keys()].filter((set) => set.toString(2).replaceAll('0', '').length === size);
  return graphWhere(sets.length, (u, v) => (sets[u] & sets[v]) === 0);
}

const cycleTheta = (order: number) => order / (1 + 1 / Math.cos(Math.PI / order));

describe('the basic bound', () => {
  it.each<[string, BoundProblem, NamedGraph, number]>([
    ...[5, 7, 21].flatMap((n): [string, BoundProblem, NamedGraph, number][] => [
      [`C${n}`, 'stable-set', cycle(n), cycleTheta(n)],
      [`C${n}`, 'clique', cycle(n), n / cycleTheta(n)],
      [`C${n}`, 'color', cycle(n), n / cycleTheta(n)],
      [`C${n}`, 'max-cut', cycle(n), (n / 2) * (1 + Math.cos(Math.PI / n))],
    ]),
    ['Paley 13', 'stable-set', paley(13), Math.sqrt(13)],
    ['Paley 37', 'clique', paley(37), Math.sqrt(37)],
    ['Paley 29', 'color', paley(29), Math.sqrt(29)],
    ['Kneser 5, 2', 'stable-set', kneser(5, 2), 4],
    ['Kneser 5, 2', 'max-cut', kneser(5, 2), 12.5],
    ['Kneser 7, 3', 'stable-set', kneser(7, 3), 15],
    ['Kneser 7, 2', 'color', kneser(7, 2), 3.5],
    ['K9', 'stable-set', complete(9), 1],
    ['K9', 'clique', complete(9), 9],
    ['K9', 'color', complete(9), 9],
    ['K9', 'max-cut', complete(9), 81 / 4],
    ['a weighted C5', 'stable-set', { ...cycle(5), vertexWeight: new Float64Array(5).fill(3e-4) }, 3e-4 * Math.sqrt(5)],
    [
      'a weighted, so perfect, C6',
      'stable-set',
      { ...cycle(6), vertexWeight: Float64Array.of(9, 1, 2, 30, 4, 0.5) },
      39,
    ],
  ])('of %s for %s has its closed form', async (_, problem, graph, value) => {
    const { bound } = await solveBound(graph, { problem, relaxation: 'th' });
    const excess = (problem === 'color' ? -1 : 1) * (bound / value - 1);
    expect(excess).toBeGreaterThanOrEqual(0);
    expect(excess).toBeLessThan(1e-5);
  });

  // The text and binary files of one graph need not both be solved.
  const published = instanceTable('known.tsv').filter(
    ({ file, quantity }, _, rows) => quantity === 'theta' && !rows.some((other) => `${other.file}.b` === file),
  );
  it.skipIf(!hasInstances).each(published)('of $file is the published $value', async ({ file, value }) => {
    const { bound } = await solveBound(await loadInstance(file), { problem: 'clique', relaxation: 'th' });
    const lastDigit = value.includes('.') ? 10 ** -value.split('.')[1].length : 0;
    expect(Math.abs(bound - Number(value))).toBeLessThan(lastDigit / 2 + 1e-5 * bound);
  });
});

describe('auto', () => {
  it('proves the stability number of the 11 by 11 torus', async () => {
    const edges = [...Array(121).keys()].flatMap((v) => [
      [v, (v + 11) % 121],
      [v, v - (v % 11) + ((v + 1) % 11)],
    ]);
    const torus = graphOf(121, edges);
    const { certificate, ...result } = await solveBound(torus, { problem: 'stable-set' });
    expect(result).toMatchObject({ status: 'optimal', objective: 55 });
    expect(checkCertificate(torus, certificate).bound).toBeLessThan(56);
  });

  it.skipIf(!hasInstances).each([
    ['color', 'color/myciel4.col', 3.2, 5],
    ['max-cut', 'maxcut/g05_60.0', 536, 537],
  ] as const)('certifies a %s bound on %s between %f and %f', async (problem, file, least, most) => {
    const graph = await loadInstance(file);
    const { bound } = checkCertificate(graph, (await solveBound(graph, { problem })).certificate);
    expect(bound).toBeGreaterThan(least);
    expect(bound).toBeLessThan(most);
  });
});
