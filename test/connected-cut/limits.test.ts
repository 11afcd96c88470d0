import { describe, expect, it } from 'vitest';
import { type ConnectedCutOptions, connectedCut, connectedCutModel, solve } from '../../src/index.js';
import { Random } from '../../src/support/random.js';
import { expectOptimum, only } from './graphs.js';
import { limitedCase, meets, optimumOf, sizeOf } from './limited-cases.js';

const SEED = Number(process.env.CUTWORK_TEST_SEED ?? 0);

async function agreesWithEnumeration(seed: number, runs: number, method: Partial<ConnectedCutOptions>) {
  const random = new Random(1000 * SEED + seed);
  const statuses = new Set<string>();
  for (let run = 0; run < runs; run++) {
    const { graph, options } = limitedCase(random);
    const result = await connectedCut(graph, { ...options, ...method });
    expectOptimum(graph, options.k, result, optimumOf(graph, options));
    statuses.add(result.status);
    const { parts, sizes } = result.solution ?? {};
    if (!parts) expect(result.reason).toBeTruthy();
    else expect(meets(graph, options)(parts)).toBe(true);
    for (const [part, size] of sizes?.entries() ?? [])
      expect(size).toBeCloseTo(sizeOf(graph, parts?.[part] ?? [], options), 9);
  }
  expect(statuses).toEqual(new Set(['optimal', 'infeasible']));
}

describe('equals enumeration under random limits', () => {
  const WAYS: Record<string, Partial<ConnectedCutOptions>> = {
    'with the preset paper': { preset: 'paper' },
    'with the preset reference on flows': { preset: 'reference', formulation: 'flow' },
    'on the bare cut formulation': { techniques: only() },
    'on the bare flow formulation': { techniques: only(), formulation: 'flow' },
    'on the bare edge formulation': { techniques: only(), formulation: 'edge' },
    'on the edge formulation with its plug-ins': { preset: 'paper', formulation: 'edge' },
    'with cut-edge cuts': { techniques: only('cut-edge-cuts') },
    'with size-aware separators': { techniques: only('separator-cuts', 'size-separators') },
    'with propagation of sizes': { techniques: only('size-propagation') },
    'with fixing of roots': { techniques: only('orbitope', 'root-fixing', 'symresack') },
    'with the bound without limits': { techniques: only('unlimited-bound', 'dynamic-programme', 'blocks') },
    'with annealing': { techniques: only('annealing') },
    'with the local search': { techniques: only('local-search') },
    'by default': {},
    'without annealing': { techniques: { annealing: false } },
  };
  it.each(Object.keys(WAYS))('%s', (way) => agreesWithEnumeration(way.length, 40, WAYS[way]));

  it.each(['cut', 'flow'] as const)('as a %s model', async (formulation) => {
    const random = new Random(SEED + formulation.length);
    for (let run = 0; run < 30; run++) {
      const { graph, options } = limitedCase(random);
      const { model, decode } = connectedCutModel(graph, { ...options, formulation });
      const result = await solve(model);
      expectOptimum(graph, options.k, { ...result, solution: decode(result) }, optimumOf(graph, options));
    }
  });
});
