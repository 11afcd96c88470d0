import { UndirectedGraph } from 'graphology';
import { describe, expect, it } from 'vitest';
import { csdp } from '../../adapters/csdp/index.js';
import { verifyCertificate } from '../../src/certificate/index.js';
import { cycle, theta } from '../../src/conformance/support/models.js';
import { solve } from '../../src/index.js';
import { bound } from '../../src/problems/bound/index.js';
import { expectConformance } from '../backends/conforms.js';
import { loadModelInstance } from '../support/graph-files.js';
import { hasInstances, instanceTable } from '../support/instances.js';
import { describeExternal, missingBackend } from './external.js';

const backend = csdp();

function graphOf(edges: [number, number][]): UndirectedGraph {
  const graph = new UndirectedGraph();
  for (const [u, v] of edges) graph.mergeEdge(u, v);
  return graph;
}

describeExternal('CSDP', await missingBackend(backend), () => {
  it('conforms', () => expectConformance(backend));

  it('shows its log', async () => {
    const lines: string[] = [];
    await solve(theta(5, cycle(5)), { backend, onLog: (line) => lines.push(line) });
    expect(lines).toContain('Success: SDP solved');
  });

  it.each([
    ['stable-set', Math.sqrt(5)],
    ['max-cut', (25 + 5 * Math.sqrt(5)) / 8],
    ['color', Math.sqrt(5)],
  ] as const)('the basic %s bound of the 5-cycle is %f', async (problem, basic) => {
    const result = await bound(graphOf(cycle(5)), { problem, relaxation: 'th', backend });
    expect(result).toMatchObject({ backend: 'csdp', bound: expect.closeTo(basic, 4) });
  });

  describe.each(['ch', 'bd', 'vf', 'sh', 'auto'] as const)('the exact subgraph bound %s', (relaxation) => {
    // Disjoint 5-cycles: each adds its gap, so the basic bound proves nothing.
    const graph = graphOf(
      [0, 5, 10, 15, 20].flatMap((first) => cycle(5).map(([u, v]): [number, number] => [first + u, first + v])),
    );
    it.each([
      ['stable-set', 10],
      ['max-cut', 20],
    ] as const)('closes the gap of %s, with a certificate', async (problem, optimum) => {
      const result = await bound(graph, { problem, relaxation, backend });
      expect(result).toMatchObject({ status: 'optimal', objective: optimum, backend: 'csdp' });
      expect(result.bound).toBeGreaterThanOrEqual(optimum);
      expect(await verifyCertificate(graph, result.certificate)).toMatchObject({ valid: true });
    });
  });

  const files = /^sdplib\/(theta1|mcp100|control1|truss1|truss4|qap5)\./;
  it.skipIf(!hasInstances).each(instanceTable('known.tsv').filter(({ file }) => files.test(file)))(
    '$file: $value',
    async ({ file, value }) => {
      const { status, objective } = await solve(await loadModelInstance(file), { backend });
      expect({ status, ratio: Number(objective) / Number(value) }).toEqual({
        status: 'optimal',
        ratio: expect.closeTo(1, 5),
      });
    },
  );
});
