import type * as cutwork from 'cutwork';
import { Random } from '../../src/support/random.js';

const CAPACITY = 100;

/**
 * Capacitated vehicle routing from depot 0. A set S of customers needs k(S) = ceil(demand / capacity) vehicles, and so
 * holds at most |S| - k(S) edges. It is built with the given copy of the library, so that two can be compared.
 */
export function routing({ Model, sum, dot }: typeof cutwork, seed: number, customerCount: number): cutwork.Model {
  const random = new Random(seed);
  const places = Array.from({ length: customerCount + 1 }, () => [random.below(100), random.below(100)]);
  const demand = places.map((_, place) => (place === 0 ? 0 : 1 + random.below(20)));
  const customers = [...places.keys()].slice(1);
  const vehiclesFor = (load: number): number => Math.ceil(load / CAPACITY);
  const model = new Model();
  const edges = customers.flatMap((u) =>
    Array.from({ length: u }, (_, v) => ({ u, v, used: model.integer(undefined, { upper: v === 0 ? 2 : 1 }) })),
  );
  const usedAmong = (test: (u: number, v: number) => boolean): cutwork.Expression =>
    sum(edges.filter(({ u, v }) => test(u, v)).map(({ used }) => used));
  const lengths = edges.map(({ u, v }) =>
    Math.round(Math.hypot(places[u][0] - places[v][0], places[u][1] - places[v][1])),
  );
  model.minimize(
    dot(
      lengths,
      edges.map(({ used }) => used),
    ),
  );
  for (const place of customers) model.add(usedAmong((u, v) => u === place || v === place).equals(2));
  model.add(usedAmong((_, v) => v === 0).atLeast(2 * vehiclesFor(demand.reduce((total, each) => total + each))));

  // Growing a set from each customer along the heaviest links meets every route and subtour of an integral point.
  function* separate({ value, tolerance }: cutwork.CandidateView): Iterable<cutwork.Constraint> {
    const link = places.map(() => new Float64Array(places.length));
    for (const { u, v, used } of edges) link[u][v] = link[v][u] = value(used);
    const seen = new Set<string>();
    for (const first of customers) {
      const pull = new Float64Array(places.length);
      const members: number[] = [];
      let [inside, load, worst, size, limit] = [0, 0, tolerance, 0, 0];
      for (let next = first; next > 0; ) {
        members.push(next);
        inside += pull[next];
        load += demand[next];
        const allowed = members.length - vehiclesFor(load);
        if (inside - allowed > worst) [worst, size, limit] = [inside - allowed, members.length, allowed];
        for (const other of customers) pull[other] += link[next][other];
        pull[next] = -Infinity;
        next = customers.reduce((best, other) => (pull[other] > pull[best] ? other : best), 0);
      }
      const set = new Set(members.slice(0, size).sort((a, b) => a - b));
      if (size === 0 || seen.has([...set].join())) continue;
      seen.add([...set].join());
      yield usedAmong((u, v) => set.has(u) && set.has(v)).atMost(limit);
    }
  }
  model.use({ kind: 'lazy', name: 'capacity', fractional: true, separate });
  return model;
}
