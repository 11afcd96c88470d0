// The travelling salesman problem: two edges at each city, and subtours forbidden only once they appear.
import { Model, solve, sum } from 'cutwork';

/** Solves for a symmetric distance matrix. The result's `tour` lists the pairs of cities that follow each other. */
export async function shortestTour(distance, options = {}) {
  const model = new Model();
  const cities = distance.map((_, city) => city);
  const edges = cities.flatMap((u) => cities.slice(0, u).map((v) => ({ u, v, used: model.binary(`${u}-${v}`) })));
  const usedAmong = (test) => sum(edges.filter(test).map(({ used }) => used));

  model.minimize(sum(edges.map(({ u, v, used }) => used.times(distance[u][v]))));
  for (const city of cities) model.add(usedAmong(({ u, v }) => u === city || v === city).equals(2));

  // A group S of cities holds at most |S| - 1 edges. Merging the two most tightly linked groups, again and again,
  // meets every subtour of an integral point and most violated groups of a fractional one.
  function* separate({ value, tolerance }) {
    const group = [...cities];
    const slack = cities.map(() => 0);
    const links = edges.filter(({ used }) => value(used) > 0).map(({ u, v, used }) => ({ u, v, x: value(used) }));
    for (let groups = cities.length; groups > 2; groups--) {
      const { u, v, x } = links.reduce((best, link) => (link.x > best.x ? link : best));
      if (x === 0) return;
      for (const city of cities) if (group[city] === v) group[city] = u;
      const linkTo = new Map();
      for (const link of links) {
        if (link.x === 0 || (group[link.u] !== u && group[link.v] !== u)) continue;
        const other = group[link.u] === u ? group[link.v] : group[link.u];
        if (linkTo.has(other)) linkTo.get(other).x += link.x;
        if (other === u || linkTo.has(other)) link.x = 0;
        else linkTo.set(other, Object.assign(link, { u, v: other }));
      }
      slack[u] += slack[v] + 1 - x;
      if (slack[u] >= -tolerance) continue;
      // A group and the rest give equivalent rows; the smaller one's is sparser.
      const size = group.filter((label) => label === u).length;
      const inside = (city) => (group[city] === u) === 2 * size <= cities.length;
      yield usedAmong((edge) => inside(edge.u) && inside(edge.v)).atMost(Math.min(size, cities.length - size) - 1);
    }
  }
  model.use({ kind: 'lazy', name: 'subtours', fractional: true, separate });

  const result = await solve(model, options);
  const tour = result.solution && edges.filter(({ used }) => result.value(used) === 1).map(({ u, v }) => [u, v]);
  return { ...result, tour };
}
