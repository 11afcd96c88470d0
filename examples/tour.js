// The travelling salesman problem: two edges at each city, and subtours forbidden only once they appear.
import { dot, Model, solve, sum } from 'cutwork';

/** Solves for a symmetric distance matrix. Returns the result, with the cities in visiting order as `tour`. */
export async function shortestTour(distance, options = {}) {
  const model = new Model();
  const cities = distance.map((_, city) => city);
  const edge = cities.map(() => []);
  const pairs = (group) => group.flatMap((u) => group.filter((v) => u < v).map((v) => [u, v]));
  const edgesWithin = (group) => pairs(group).map(([u, v]) => edge[u][v]);
  const others = cities.map((u) => cities.filter((v) => v !== u));

  for (const [u, v] of pairs(cities)) edge[u][v] = edge[v][u] = model.binary(`${u}-${v}`);
  for (const u of cities) model.add(sum(others[u].map((v) => edge[u][v])).equals(2));
  const lengths = pairs(cities).map(([u, v]) => distance[u][v]);
  model.minimize(dot(lengths, edgesWithin(cities)));

  /** The groups of cities that hang together by edges of value above the threshold, each in depth-first order. */
  function groups(value, threshold) {
    const unseen = new Set(cities);
    const walk = (u) => (unseen.delete(u) ? [u, ...others[u].filter((v) => value(edge[u][v]) > threshold).flatMap(walk)] : []);
    return cities.map(walk).filter((group) => group.length > 0);
  }

  model.use({
    kind: 'lazy',
    name: 'subtours',
    fractional: true, // The rows cut off LP points as well, long before they are integral.
    separate: ({ value, integral }) =>
      (integral ? [0.5] : [0.001, 0.34, 0.51, 0.99])
        .flatMap((threshold) => groups(value, threshold))
        .filter((group) => group.length > 2 && group.length <= cities.length / 2)
        .map((group) => sum(edgesWithin(group)).atMost(group.length - 1)),
  });

  const result = await solve(model, options);
  return { ...result, tour: result.solution && groups(result.value, 0.5)[0] };
}
