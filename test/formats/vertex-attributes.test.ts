import { describe, expect, it } from 'vitest';
import { readGraph } from '../../src/formats/index.js';
import { fromGraphology } from '../../src/graph/graphology.js';
import { vertexNumbers } from '../../src/graph/vertex-attributes.js';
import { read, refusal } from './reading.js';

const MATPOWER = `function mpc = two
mpc.bus = [1 3 40 5; 2 1 7.5 0];
mpc.gen = [1 30 0 0 0 1 100 1 50; 1 5 0 0 0 1 100 1 10; 2 9 0 0 0 1 100 0 20];
mpc.branch = [1 2 0 0 0 0 0 0 0 0 1];`;

it.each([
  [MATPOWER, '1', { load: 40, generation: 35, capacity: 60, type: 3, Pd: 40, Qd: 5 }],
  [MATPOWER, '2', { load: 7.5, generation: 0, capacity: 0, type: 1, Pd: 7.5, Qd: 0 }],
  [
    '{"nodes":[{"id":"a","POP":4,"fips":"007","rural":true,"gap":NaN,"pos":[1,2],"shape":{}}],"links":[]}',
    'a',
    { POP: 4, fips: '007', rural: true, gap: NaN, x: 1, y: 2 },
  ],
  ['{"nodes":[{"key":"a","attributes":{"x":1,"weight":3}}],"edges":[]}', 'a', { x: 1, weight: 3 }],
  ['{"elements":{"nodes":[{"data":{"id":"a"},"position":{"x":1,"y":2}}],"edges":[]}}', 'a', { x: 1, y: 2 }],
  [
    'graph [ node [ id 1 label "a" Pop 4.5 code "12" graphics [ x 1 y 2 w 9 ] ] ]',
    'a',
    { label: 'a', Pop: 4.5, code: '12', x: 1, y: 2 },
  ],
  [
    `<graphml><key id="p" for="node" attr.name="Pop" attr.type="int"><default>2</default></key>
     <key id="c" for="node" attr.name="code" attr.type="string"/><key id="b" attr.name="hub" attr.type="boolean"/>
     <graph><node id="a"><data key="c">12</data><data key="b">1</data>
     <data key="g"><y:ShapeNode xmlns:y="y"><y:Geometry x="1" y="2"/></y:ShapeNode></data></node></graph></graphml>`,
    'a',
    { Pop: 2, code: '12', hub: true, x: 1, y: 2 },
  ],
  [
    `<gexf xmlns:viz="v"><graph><attributes class="node"><attribute id="0" title="Pop" type="float"/></attributes><nodes>
     <node id="a" label="7"><attvalues><attvalue for="0" value="4"/></attvalues><viz:position x="1" y="2"/></node>
     </nodes></graph></gexf>`,
    'a',
    { label: '7', Pop: 4, x: 1, y: 2 },
  ],
  [
    '<network><nodes><sink id="a" x="1" y="2" geoWGS84Lat="50"><flowMax value="9"/></sink></nodes></network>',
    'a',
    { type: 'sink', x: 1, y: 2, latitude: 50, flowMax: 9 },
  ],
  [
    'DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n2 3 4\n1 0 0\nDEMAND_SECTION\n1 0\n2 6\n',
    '2',
    { x: 3, y: 4, demand: 6 },
  ],
  ...(['1', '2'] as const).map((name): [string, string, object] => [
    `SECTION Graph\nNodes 2\nEdges 1\nE 1 2 5\nEND\nSECTION Terminals\nTerminals 1\nT 2\nEND
     SECTION Coordinates\nDD 1 1 0\nDD 2 2 0\nEND\nEOF`,
    name,
    { terminal: name === '2', x: Number(name), y: 0 },
  ]),
  ['p edge 2 1\nd 2 2\nv 1 2\nv 3 4\ne 1 2\n', '2', { x: 3, y: 4 }],
  ['3 1 110 2\n5 6 7 2\n1 1 1 1\n1 1 1\n', '1', { size: 5, weight: 6, weight2: 7 }],
])('keeps the attributes of the vertices of %j', async (text, vertex, attributes) => {
  const graph = await readGraph(text);
  expect(graph.getNodeAttributes(vertex)).toEqual(attributes);
  const columnsOf = ({ vertexAttributes }: { vertexAttributes?: ReadonlyMap<string, unknown> }) =>
    Object.fromEntries(vertexAttributes ?? []);
  expect(columnsOf(fromGraphology(graph))).toEqual(columnsOf((await read(text)).graph));
});

it('weighs the vertices by any of their attributes, or not at all', async () => {
  expect((await read(MATPOWER, { weight: 'load' })).graph.vertexWeight).toEqual(Float64Array.of(40, 7.5));
  expect(await refusal(read(MATPOWER, { weight: 'lode' }))).toMatch(/except for one of load, generation/);
  const unweighted = await readGraph('graph [ node [ id 1 weight 3 size 2 ] ]', { weight: null });
  expect(unweighted.getNodeAttributes('1')).toEqual({ size: 2 });
});

it('gives a problem an attribute as numbers, or says why not', async () => {
  const { graph } = await read('{"nodes":[{"id":"a","Pop":"+04","k":"?","h":1},{"id":"b","Pop":2,"k":1}],"links":[]}');
  expect(vertexNumbers(graph, 'pop', 'size')).toEqual(Float64Array.of(4, 2));
  expect(() => vertexNumbers(graph, 'k', 'size')).toThrow('the "k" of vertex "a" must be a finite number, not "?"');
  expect(() => vertexNumbers(graph, 'h', 'size')).toThrow('the "h" of vertex "b" is missing');
  expect(() => vertexNumbers(graph, 'z', 'size')).toThrow(/^option "size": no vertex has the attribute "z"; .*"Pop"/);
});

describe('a table of vertices', () => {
  const EDGES = 'source,target\n1,2\n2,3\n';

  it.each([
    ['id,pop\n3,30\n1,10.5\n2,20\n', /^$/],
    ['pop;Bus\n30;3\n10,5;1\n20;2\n', /^$/],
    ['site pop\n1.0 10.5\n2.0 20\n3.0 30\n', /^$/],
    [',rank,node,pop\n0,1,3,30\n1,2,1,10.5\n2,3,2,20\n', /^$/],
    ['# index, pop\n1,10.5\n2,20\n3,30\n', /^$/],
    ['Census,\nid,pop\n1,10.5\n2,20\n3,30\n', /line 1 was skipped as a title/],
  ])('is read from %j', async (vertices, warning) => {
    const { graph, warnings } = await read(EDGES, { vertices });
    expect(vertexNumbers(graph, 'pop', 'size')).toEqual(Float64Array.of(10.5, 20, 30));
    expect(warnings).toMatch(warning);
  });

  it('keeps codes and words as they are, and leaves gaps empty', async () => {
    const graph = await readGraph(EDGES, { vertices: 'id,zip,town,pop\n1,01067,Dresden,NA\n2,10115,,5\n3,,,\n' });
    expect(graph.mapNodes((_, attributes) => attributes)).toEqual([
      { zip: '01067', town: 'Dresden' },
      { zip: '10115', pop: 5 },
      {},
    ]);
  });

  it('adds isolated vertices to a list of edges, but not to a graph that declares its own', async () => {
    const vertices = 'id,pop\n1,1\n2,1\n9,1\n';
    const [list, declared] = [await read(EDGES, { vertices }), await read('p edge 3 1\ne 1 2\n', { vertices })];
    expect([list.names.join(), declared.names.join()]).toEqual(['1,2,3,9', '1,2,3']);
    expect(list.warnings).toMatch(/added 1 vertex without edges, such as "9"\n.*no row for 1 vertex, such as "3"/);
    expect(declared.warnings).toMatch(/skipped 1 row/);
  });

  it.each([EDGES, 'p edge 3 1\ne 1 2\n', '{"nodes":[{"id":1},{"id":2},{"id":3}],"links":[]}'])(
    'gives weights to the vertices of %j',
    async (text) => {
      const vertices = 'id,weight,profit\n1,1,4\n2,2,5\n3,3,6\n';
      const weights = async (weight?: string | null) => (await read(text, { vertices, weight })).graph.vertexWeight;
      expect([await weights(), await weights('profit'), await weights(null)]).toEqual([
        Float64Array.of(1, 2, 3),
        Float64Array.of(4, 5, 6),
        undefined,
      ]);
    },
  );

  it.each([
    ['1,10\n2,20\n3,30\n', /^the table of vertices: line 1: expected headings/],
    ['id,pop\nx,1\ny,2\n', /no column names the vertices of the graph, such as "1"/],
    ['id,pop\n1,1\n1,2\n', /line 3: vertex "1" has a second row/],
    ['id,pop\n1,1,5\n', /line 2: expected 2 columns/],
    ['id,pop\n1,"1,234"\n', /two readings/],
    ['id,weight\n1,much\n', /"much" of vertex "1" is not a number/],
  ])('is refused as %j', async (vertices, message) => {
    expect(await refusal(read(EDGES, { vertices }))).toMatch(message);
  });
});
