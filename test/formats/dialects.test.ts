import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { quboAnswer } from '../../src/formats/graph/qubo-answer.js';
import { readGraph } from '../../src/formats/index.js';
import { readNamedGraph } from '../../src/formats/read-graph.js';
import { namedPartition } from '../../src/problems/problem.js';
import { read, refusal } from './reading.js';

it.each([
  ['METIS with an isolated vertex', '% c\n4 2\n3\n\n1 4\n3\n', '1-3:1 3-4:1'],
  ['METIS from 0', '3 2\n1\n0 2\n1\n', '0-1:1 1-2:1'],
  ['a general matrix', '%%MatrixMarket matrix coordinate integer general\n2 2 2\n1 2 4\n2 1 4\n', '1-2:4'],
  ['a dense matrix', '%%MatrixMarket matrix array real symmetric\n3 3\n0\n2\n0\n0\n5\n0\n', '1-2:2 2-3:5'],
  ["nauty's example of graph6", 'DQc\n', '0-2:1 0-4:1 1-3:1 3-4:1'],
  ["nauty's example of sparse6", ':Fa@x^\n', '0-1:1 0-2:1 1-2:1 5-6:1'],
  ["nauty's example of digraph6", '&DI?AO?\n', '0-2:1 0-4:1 1-3:1 3-4:1'],
  ['STP without its first line', 'SECTION Graph\nNodes 2\nEdges 1\nE 1 2 9\nEND\nEOF\n', '1-2:9'],
  [
    'MATPOWER with commas, continuations and a branch out of service',
    'mpc.bus = [7, 1; 9, 1\n30 1]; % buses\nmpc.branch = [\n7 9 0 0 0 ...\n0 0 0 0 0 1;\n9 30 0 0 0 0 0 0 0 0 0;\n];',
    '7-9:1',
  ],
  [
    'GML with values, entities and nested lists',
    'Creator "x [y]"\ngraph\n[ node [ id 1 label "R&#233;&amp;" graphics [ id 9 ] ] node [ id 2 label "b" ] edge [ source 1 target 2 value 3 ] ]',
    'Ré&-b:3',
  ],
  [
    'GraphML with a default, and an edge before its nodes',
    '<graphml><key id="k" for="edge" attr.name="Weight"><default>4</default></key><graph><edge source="a" target="b"/><node id="a"/><node id="b"/></graph></graphml>',
    'a-b:4',
  ],
  ['node-link JSON', '{"nodes":[{"id":1},{"id":2}],"links":[{"source":1,"target":2,"weight":6}]}', '1-2:6'],
  [
    'TSPLIB points',
    'NAME: t\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 0\n3 3 4.2\nEOF\n',
    '1-2:3 1-3:5 2-3:4',
  ],
])('reads %s', async (_, text, edges) => {
  expect((await read(text)).edges).toBe(edges);
});

it('reads the vertex weights of METIS', async () => {
  const { graph, edges } = await read('2 1 11\n5 2 7\n6 1 7\n', { fileName: 'pair.graph' });
  expect([edges, ...(graph.vertexWeight ?? [])]).toEqual(['1-2:7', 5, 6]);
});

it('takes weights and names from the attributes asked for', async () => {
  const gexf = `<gexf><graph><attributes class="edge"><attribute id="0" title="km"/></attributes>
    <nodes><node id="1" label="a"/><node id="2" label="b"/></nodes>
    <edges><edge source="1" target="2" weight="2"><attvalues><attvalue for="0" value="80"/></attvalues></edge></edges>
    </graph></gexf>`;
  expect((await read(gexf)).edges).toBe('1-2:2');
  expect((await read(gexf, { weight: 'km', label: 'label' })).edges).toBe('a-b:80');
  expect(await refusal(read(gexf, { weight: 'miles' }))).toMatch(/no node or edge has the attribute "miles"/);
});

it('picks one of several graphs', async () => {
  expect(await refusal(read('A_\nBw\n'))).toMatch(/holds 2 graphs; pick one with --instance/);
  expect((await read('A_\nBw\n', { instance: 2 })).edges).toBe('0-1:1 0-2:1 1-2:1');
  expect(await refusal(read('p edge 1 0\n', { instance: 2 }))).toMatch(/holds 1 graph;/);
});

it.each([
  ['%%MatrixMarket matrix coordinate real general\n2 3 1\n1 3 1\n', /line 2: .*square/],
  ['<graphml><graph>\n<node id="a"/>\n<edge source="a" target="b"/></graph></graphml>', /line 3: vertex "b" is not/],
  ['graph [\nnode [ id 1 ]\nnode [ id 1 ] ]', /line 3: vertex "1" is declared twice/],
  ['{"nodes":[{"key":"a"}],"edges":[{"source":"a"}]}', /edge 1: "target" must be/],
])('refuses %j', async (text, message) => {
  expect(await refusal(read(text))).toMatch(message);
});

describe('a QUBO', () => {
  const N = 5;
  const entry = fc.tuple(fc.nat(N - 1), fc.nat(N - 1), fc.integer({ min: -20, max: 20 }));
  const matrices = fc.uniqueArray(entry, { minLength: 1, selector: ([i, j]) => [i, j].sort().join() });

  it.each([
    ['maximize', '1\n', 'bqp.txt'],
    ['minimize', '', 'bqp.sparse'],
  ])("to %s has x'Qx at every cut", (sense, count, fileName) =>
    fc.assert(
      fc.asyncProperty(matrices, fc.array(fc.nat(1), { minLength: N + 1, maxLength: N + 1 }), async (entries, side) => {
        const text = `${count}${N} ${entries.length}\n${entries.map(([i, j, q]) => `${i + 1} ${j + 1} ${q}\n`).join('')}`;
        const { graph, qubo } = await readNamedGraph(text, { fileName });
        const cut = graph.weight.reduce((sum, w, e) => sum + (side[graph.tail[e]] === side[graph.head[e]] ? 0 : w), 0);
        const answer = quboAnswer(qubo ?? expect.fail(), {
          objective: cut,
          bound: null,
          solution: namedPartition(graph, side),
        });
        const x = (i: number) => Number(answer.ones?.includes(String(i + 1)));
        const value = entries.reduce((sum, [i, j, q]) => sum + (i === j ? 1 : 2) * q * x(i) * x(j), 0);
        expect(answer).toMatchObject({ sense, objective: value });
      }),
    ),
  );

  it('tells the caller of readGraph its sense', async () => {
    const graph = await readGraph('2 1\n1 2 3\n', { format: 'qubo' });
    expect([graph.getAttribute('qubo'), graph.nodes()]).toEqual([{ sense: 'minimize' }, ['reference', '1', '2']]);
  });

  it('is suspected behind a weighted graph with loops', async () => {
    expect((await read('2 2\n1 1 4\n1 2 -3\n')).warnings).toMatch(/--format qubo/);
  });
});
