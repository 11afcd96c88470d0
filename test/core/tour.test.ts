import { describe, expect, it } from 'vitest';
import { shortestTour } from '../../examples/tour.js';
import { hasInstances } from '../support/instances.js';
import { tsplibDistances } from '../support/tsplib.js';

it.each(['branch-and-cut', 'solve-again'])('the tour of two far triangles joins them, by %s', async (method) => {
  const position = [0, 1, 2, 100, 101, 102];
  const result = await shortestTour(
    position.map((a) => position.map((b) => Math.abs(a - b))),
    { method },
  );
  expect(result).toMatchObject({ status: 'optimal', objective: 204 });
  expect(result.plugins.subtours.results).toBeGreaterThan(0);
});

describe.skipIf(!hasInstances)('TSPLIB', () => {
  it.each([
    ['berlin52', 7542],
    ['eil76', 538],
    ['kroA100', 21282],
  ])('%s is proven optimal at %i', async (name, length) => {
    const distance = tsplibDistances(name);
    const result = await shortestTour(distance);
    expect(result).toMatchObject({ status: 'optimal', objective: length, bound: length });
    const reached = new Set([0]);
    for (const city of reached)
      for (const pair of result.tour) if (pair.includes(city)) reached.add(pair[0]).add(pair[1]);
    expect([reached.size, result.tour.length]).toEqual([distance.length, distance.length]);
  });
});
