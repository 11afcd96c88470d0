import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { powerZones, readNetwork } from '../../examples/power-zones.js';
import { type ConnectedCutModel, connectedCutModel, InputError, solve, sum } from '../../src/index.js';
import { Random } from '../../src/support/random.js';
import { hasInstances, instancePath } from '../support/instances.js';
import { cycle, enumerate, expectOptimum, graphWhere, SYMMETRIC } from './graphs.js';

const partOf = (parts: string[][], node: number) => parts.find((part) => part.includes(String(node))) as string[];

async function answer({ model, decode }: ConnectedCutModel, options = {}) {
  const result = await solve(model, options);
  return { ...result, solution: decode(result) };
}

/** Each change breaks a symmetry; `allowed` says the same of a partition. */
const CHANGES: Record<string, { change: (built: ConnectedCutModel) => void; allowed: (parts: string[][]) => boolean }> =
  {
    'a row on one part': {
      change: ({ model, inPart }) => model.add(sum(inPart(0, 2), inPart(5, 2)).equals(2)),
      allowed: (parts) => partOf(parts, 0) === partOf(parts, 5),
    },
    'a bound': {
      change: ({ model, inPart }) => model.setBounds(inPart(0, 0), { upper: 0 }),
      allowed: () => true,
    },
    'rows on all parts alike': {
      change: ({ model, inPart }) => {
        for (const part of [0, 1, 2]) model.add(sum(inPart(0, part), inPart(1, part)).atMost(1));
      },
      allowed: (parts) => partOf(parts, 0) !== partOf(parts, 1),
    },
    'a lazy constraint': {
      change: ({ model, inPart }) =>
        model.use({ kind: 'lazy', name: 'own', separate: () => [inPart(0, 1).atLeast(1), inPart(1, 1).atMost(0)] }),
      allowed: (parts) => partOf(parts, 0) !== partOf(parts, 1),
    },
  };

describe.each(Object.entries(CHANGES))('symmetric graphs match enumeration after %s', (_, { change, allowed }) => {
  it.each(['cut', 'flow'] as const)('on the %s formulation', async (formulation) => {
    for (const graph of [SYMMETRIC.complete, SYMMETRIC.wheel, SYMMETRIC.bipartite, SYMMETRIC['signed cube']]) {
      const built = connectedCutModel(graph, { k: 3, formulation, techniques: { orbitope: true, symresack: true } });
      change(built);
      expectOptimum(graph, 3, await answer(built), enumerate(graph, 3, allowed));
    }
  });
});

it('keeps just the symmetry handling that is still valid', () => {
  const kept = (change: (built: ConnectedCutModel) => void) => {
    const built = connectedCutModel(cycle(6), { k: 3 });
    change(built);
    return built.model.plugins.map(({ name }) => name).filter((name) => /^(orbitope|symresack)-cuts/.test(name));
  };
  expect(kept(() => {})).toEqual(['orbitope-cuts', 'symresack-cuts']);
  expect(kept(({ model, isCut }) => model.remove(model.add(isCut(0, 1).atMost(0))))).toHaveLength(2);
  expect(kept(CHANGES['rows on all parts alike'].change)).toEqual(['orbitope-cuts']);
  expect(kept(CHANGES['a row on one part'].change)).toEqual([]);
  expect(kept(({ model, inPart }) => model.maximize(inPart(0, 2)))).toEqual([]);
  expect(kept(({ model }) => model.remove(model.rows[0]))).toEqual([]);
});

it('lists the symmetry handling that it withdrew as skipped', async () => {
  const { model, inPart } = connectedCutModel(cycle(6), { k: 3 });
  model.add(inPart(0, 2).equals(1));
  expect((await solve(model)).plugins['orbitope-cuts']).toMatchObject({ calls: 0, skipped: true });
});

it('decodes part i to position i, and is solved by every method', async () => {
  for (const method of ['branch-and-cut', 'solve-again']) {
    const built = connectedCutModel(cycle(6), { k: 3 });
    built.model.add(built.inPart(0, 2).equals(1));
    built.model.add(built.isCut(1, 0).equals(0));
    const { solution, objective } = await answer(built, { method });
    expect(objective).toBe(3);
    expect(solution?.parts[2]).toEqual(expect.arrayContaining(['0', '1']));
  }
});

it('names a node, part or edge that does not exist', () => {
  const { inPart, isCut } = connectedCutModel(cycle(5), { k: 2 });
  expect(() => inPart('x', 0)).toThrow(new InputError('the graph has no node "x"'));
  expect(() => inPart(0, 2)).toThrow(/numbered 0 to 1/);
  expect(() => isCut(0, 2)).toThrow(/no edge "0" - "2"/);
  expect(() => connectedCutModel(cycle(5), { k: 6 })).toThrow(/number of vertices/);
});

describe('the power zones example', () => {
  type Network = ReturnType<typeof cycle>;
  const withinLoad = (network: Network, maxLoad: number) => (parts: string[][]) =>
    parts.every((part) => part.reduce((load, bus) => load + network.getNodeAttribute(bus, 'load'), 0) <= maxLoad);

  it('matches enumeration on random networks', async () => {
    const random = new Random(Number(process.env.CUTWORK_TEST_SEED ?? 1));
    for (let round = 0; round < 12; round++) {
      const network = graphWhere(8, (u, v) => v - u === 1 || random.next() < 0.25);
      network.updateEachNodeAttributes(() => ({ load: 10 + random.below(50) }));
      const maxLoad = 90 + 5 * round;
      const result = await powerZones(network, { zones: 3, maxLoad, together: [[2, 3]], apart: [[0, 7]] });
      const allowed = (parts: string[][]) =>
        withinLoad(network, maxLoad)(parts) &&
        partOf(parts, 2) === partOf(parts, 3) &&
        partOf(parts, 0) !== partOf(parts, 7);
      expectOptimum(
        network,
        3,
        { ...result, solution: result.zones && { parts: result.zones } },
        enumerate(network, 3, allowed),
      );
    }
  });

  it.skipIf(!hasInstances)('matches enumeration on the IEEE 14-bus case', async () => {
    const network = await readNetwork(readFileSync(instancePath('power/case14.m'), 'utf8'));
    expect(network.reduceNodes((total, _, { load }) => total + load, 0)).toBeCloseTo(259);
    const result = await powerZones(network, { zones: 2, maxLoad: 135 });
    expectOptimum(
      network,
      2,
      { ...result, solution: { parts: result.zones } },
      enumerate(network, 2, withinLoad(network, 135)),
    );
  });
});
