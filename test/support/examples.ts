// The decomposition examples against independent answers, for any back end.
import { UndirectedGraph } from 'graphology';
import { expect, it } from 'vitest';
import { locateFacilities } from '../../examples/benders.js';
import { cutStock } from '../../examples/cutting-stock.js';
import { steinerTree } from '../../examples/steiner-tree.js';
import { Model, solve, sum } from '../../src/index.js';
import { Random } from '../../src/support/random.js';

/** The whole facility location model, without decomposition. */
function compactOptimum(facilities, demands) {
  const model = new Model();
  const open = model.binaries('open', facilities.length);
  const amounts = facilities.map(({ unitCosts }) =>
    unitCosts.map((cost) => model.continuous(undefined, { upper: cost < Infinity ? Infinity : 0 })),
  );
  model.add(demands.map((demand, customer) => sum(amounts.map((row) => row[customer])).atLeast(demand)));
  model.add(facilities.map(({ capacity }, at) => sum(amounts[at]).atMost(open[at].times(capacity))));
  model.minimize(
    sum(
      facilities.map(({ openingCost, unitCosts }, at) => [
        open[at].times(openingCost),
        unitCosts.map((cost, customer) => amounts[at][customer].times(cost < Infinity ? cost : 0)),
      ]),
    ),
  );
  return solve(model);
}

/** By a search over what is still to be cut. */
function fewestRolls(rollWidth, orders) {
  const widths = orders.flatMap(({ width, count }) => Array(count).fill(width)).sort((a, b) => b - a);
  const fits = (next: number, room: number[]) =>
    next === widths.length ||
    room.some(
      (left, roll) =>
        left >= widths[next] && room.indexOf(left) === roll && fits(next + 1, room.with(roll, left - widths[next])),
    );
  let rolls = 1;
  while (!fits(0, Array(rolls).fill(rollWidth))) rolls++;
  return rolls;
}

/** The lightest spanning tree on the terminals and any set of other nodes. */
function lightestTree(graph) {
  const others = graph.filterNodes((_, { terminal }) => !terminal);
  const edges = graph.mapEdges((_, { weight }, u, v) => ({ weight, u, v })).sort((a, b) => a.weight - b.weight);
  let least = Infinity;
  for (let mask = 0; mask < 2 ** others.length; mask++) {
    const nodes = graph.filterNodes((node, { terminal }) => terminal || (mask >> others.indexOf(node)) & 1);
    const reached = new Set([nodes[0]]);
    const leaves = ({ u, v }) => nodes.includes(u) && nodes.includes(v) && reached.has(u) !== reached.has(v);
    let total = 0;
    for (let edge = edges.find(leaves); edge; edge = edges.find(leaves)) {
      reached.add(edge.u).add(edge.v);
      total += edge.weight;
    }
    if (reached.size === nodes.length) least = Math.min(least, total);
  }
  return least;
}

export function exampleTests(backend) {
  const random = new Random(Number(process.env.CUTWORK_TEST_SEED ?? 1));

  it('Benders decomposition agrees with the compact model, feasible or not', async () => {
    const statuses = new Set();
    for (let round = 0; round < 10; round++) {
      const demands = Array.from({ length: 8 }, () => 5 + random.below(20));
      const facilities = Array.from({ length: 6 }, () => ({
        openingCost: 50 + random.below(200),
        capacity: round === 0 ? 5 : 25 + random.below(50),
        unitCosts: demands.map(() => (random.next() < 0.3 ? Infinity : 1 + random.below(9))),
      }));
      const [result, expected] = [
        await locateFacilities(facilities, demands, { backend }),
        await compactOptimum(facilities, demands),
      ];
      expect([result.status, result.backend]).toEqual([expected.status, backend.name]);
      expect(result.objective ?? 0).toBeCloseTo(expected.objective ?? 0, 4);
      statuses.add(result.status);
    }
    expect(statuses).toEqual(new Set(['optimal', 'infeasible']));
  });

  it('cutting stock gives a plan that fills the orders, and a valid bound', async () => {
    for (let round = 0; round < 6; round++) {
      const orders = Array.from({ length: 4 }, () => ({ width: 15 + random.below(45), count: 1 + random.below(4) }));
      const { rolls, bound, cuts } = await cutStock(100, orders, { backend });
      const fewest = fewestRolls(100, orders);
      expect([fewest - 1 <= bound && bound <= fewest, fewest <= rolls && rolls <= fewest + 1]).toEqual([true, true]);
      for (const { pieces } of cuts)
        expect(orders.reduce((total, { width }, at) => total + width * pieces[at], 0)).toBeLessThanOrEqual(100);
      for (const [at, { count }] of orders.entries())
        expect(cuts.reduce((total, cut) => total + cut.rolls * cut.pieces[at], 0)).toBeGreaterThanOrEqual(count);
    }
  });

  it('the Steiner tree equals enumeration', async () => {
    for (let round = 0; round < 8; round++) {
      const graph = new UndirectedGraph();
      for (let node = 0; node < 13; node++) graph.addNode(node, { terminal: node % 3 === 0 });
      for (let v = 1; v < 13; v++)
        for (let u = 0; u < v; u++)
          if (u === v - 1 || random.next() < 0.25) graph.addEdge(u, v, { weight: 1 + random.below(20) });
      const { status, objective, tree } = await steinerTree(graph, { backend });
      const weight = tree.reduce((total, edge) => total + graph.getEdgeAttribute(edge, 'weight'), 0);
      expect([status, objective, weight]).toEqual(['optimal', lightestTree(graph), objective]);
    }
  });
}
