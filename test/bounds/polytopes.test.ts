import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { excessOf } from '../../src/esc/cut.js';
import { facetOrbits, switched } from '../../src/esc/facets.js';
import { coloringRelaxation, maxCutRelaxation, stableSetRelaxation } from '../../src/esc/index.js';
import { separatingHyperplane } from '../../src/esc/methods/forms.js';
import { entry, indicesOf } from '../../src/esc/packed.js';
import { extremePoint, subgraphOf } from '../../src/esc/polytope.js';
import { project } from '../../src/esc/projection.js';
import { signMatrix } from '../../src/esc/separation/signs.js';
import { findViolations, violationOf } from '../../src/esc/separation/subgraph-search.js';
import { violatedFacets } from '../../src/esc/separation/violated-facets.js';
import { dot } from '../../src/linalg/vector.js';
import { packRows } from '../../src/model/formulation.js';
import { Random } from '../../src/support/random.js';
import { Run } from '../../src/support/run.js';
import { cycle, graphOf, graphs } from '../stable-set/graphs.js';
import { RELAXATION_OF } from './optima.js';

const range = (length: number) => [...Array(length).keys()];

function rank(vectors: readonly (readonly number[])[]): number {
  const basis: number[][] = [];
  for (const vector of vectors) {
    let rest = [...vector];
    for (const row of basis) {
      const overlap = row.reduce((sum, value, i) => sum + value * rest[i], 0);
      rest = rest.map((value, i) => value - overlap * row[i]);
    }
    const length = Math.hypot(...rest);
    if (length > 1e-8) basis.push(rest.map((value) => value / length));
  }
  return basis.length;
}

describe.each([
  [2, 4],
  [3, 16],
  [4, 56],
  [5, 368],
  [6, 116_764],
])('the squared stable set polytope of order %i', (order, count) => {
  const classes = facetOrbits(order + 1).flat();

  it(`has ${count} distinct facets`, () => {
    const facets = classes.flatMap((facet) =>
      facet.switchings.map((mask) => String(switched(facet, mask).coefficients)),
    );
    expect([facets.length, new Set(facets).size]).toEqual([count, count]);
  });

  it('has each of them valid, and tight on a face of full rank', () => {
    const pairs = range(order + 1).flatMap((p) => range(p).map((q) => [p, q]));
    const cuts = range(2 ** order).map((side) => pairs.map(([p, q]) => (((side >> p) ^ (side >> q)) & 1 ? -1 : 1)));
    for (const { coefficients, upper } of classes) {
      const heights = cuts.map((cut) => cut.reduce((sum, sign, pair) => sum + sign * coefficients[pair], 0));
      expect(Math.max(...heights)).toBe(upper);
      expect(rank(cuts.filter((_, at) => heights[at] === upper))).toBe(pairs.length);
    }
  });
});

it.each([
  ['cuts', maxCutRelaxation(cycle(5)), 16, 10],
  ['stable sets', stableSetRelaxation(cycle(5)), 11, 10],
  ['colourings', coloringRelaxation(cycle(5)), 11, 6],
  ['colourings without edges', coloringRelaxation(graphOf(5, [])), 52, 11],
])('a subgraph of order 5 has all its %s as points', (_, relaxation, pointCount, dimension) => {
  expect(subgraphOf(relaxation, range(5)).polytope).toMatchObject({ pointCount, dimension });
});

it('projects the uniform point onto the triangle inequality', () => {
  const { polytope } = subgraphOf(maxCutRelaxation(cycle(3)), range(3));
  const { residual, distance } = project(polytope, new Float64Array(3).fill(-0.5));
  expect([...residual]).toEqual(range(3).map(() => expect.closeTo(-1 / 6, 12)));
  expect(distance).toBeCloseTo(Math.sqrt(3) / 6, 12);
});

it('a projection lies in the polytope, with no point beyond its hyperplane', () => {
  fc.assert(
    fc.property(graphs(2, 7), fc.constantFrom(...Object.values(RELAXATION_OF)), fc.nat(), (graph, relax, seed) => {
      const random = new Random(seed);
      const { polytope } = subgraphOf(relax(graph), range(graph.vertexCount));
      const target = Float64Array.from({ length: polytope.dimension }, () => 0.3 + 0.4 * random.normal());
      const { residual } = project(polytope, target);
      const nearest = target.map((value, axis) => value - residual[axis]);
      expect(extremePoint(polytope, residual).height).toBeLessThan(dot(residual, nearest) + 1e-7);
      for (const _ of range(20)) {
        const direction = target.map(() => random.normal());
        expect(dot(direction, nearest)).toBeLessThan(extremePoint(polytope, direction).height + 1e-9);
      }
    }),
  );
});

it('a point violates a facet exactly when it lies outside the polytope', () => {
  const verdicts = new Set<boolean>();
  fc.assert(
    fc.property(
      graphs(3, 6),
      fc.constantFrom(stableSetRelaxation, maxCutRelaxation),
      fc.nat(),
      (graph, relax, seed) => {
        const random = new Random(seed);
        const relaxation = relax(graph);
        const primal = relaxation.fixed.map((value, position) => {
          const [i, j] = indicesOf(position);
          if (!Number.isNaN(value)) return value;
          return relax === maxCutRelaxation
            ? 0.3 * random.normal()
            : (i === j ? 0.3 : 0.1) + 0.1 * (random.next() - 0.5);
        });
        const vertices = range(graph.vertexCount);
        const { distance } = violationOf(subgraphOf(relaxation, vertices), primal);
        const cuts = violatedFacets(relaxation, signMatrix(relaxation, primal), vertices);
        expect(cuts.length > 0).toBe(distance > 5e-5);
        for (const cut of cuts) expect(excessOf(packRows([cut]), 0, primal)).toBeGreaterThan(0);
        verdicts.add(cuts.length > 0);
      },
    ),
  );
  expect(verdicts.size).toBe(2);
});

describe('the extended colouring inequality of a 5-cycle', () => {
  const relaxation = coloringRelaxation(cycle(5));
  const violationWith = (colors: number) => {
    const primal = relaxation.fixed.map((value) => (Number.isNaN(value) ? 0.4 : value));
    primal[entry(5, 5)] = colors;
    return violationOf(subgraphOf(relaxation, range(5)), primal);
  };

  it('demands three colours', () => {
    const { index, value, upper } = separatingHyperplane(violationWith(2.5));
    expect(upper / value[index.indexOf(entry(5, 5))]).toBeCloseTo(3, 6);
  });

  it.each([3, 4, 9])('allows %i', (colors) => expect(violationWith(colors).distance).toBeLessThan(5e-5));
});

it('the search finds the one violated subgraph among 91,390', async () => {
  const relaxation = maxCutRelaxation(graphOf(40, []));
  const primal = relaxation.fixed.map((value) => value || 0);
  const hidden = [3, 11, 26, 37];
  for (const u of hidden) for (const v of hidden) if (u > v) primal[entry(u, v)] = -0.4;
  const request = { size: 4, candidateCount: 360, extended: false, random: new Random(1), run: new Run() };
  const [worst] = await findViolations(relaxation, primal, request);
  expect(worst.subgraph.vertices).toEqual(hidden);
});
