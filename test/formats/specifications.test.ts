import { describe, expect, it } from 'vitest';
import { readGraph } from '../../src/formats/index.js';
import { read, refusal } from './reading.js';

async function expectEdges(text: string, edges: string, warning = /^$/, fileName?: string) {
  const file = await read(text, { fileName });
  expect(file.edges).toBe(edges);
  expect(file.warnings).toMatch(warning);
}

describe('DOT', () => {
  it.each([
    ['graph { a -- b -- c [weight=2] }', 'a-b:2 b-c:2'],
    ['/* x */\n// y\nGRAPH "my graph"\n{\n# 1 "file"\nrankdir=LR; graph [a=b]; a:p:n -- b }', 'a-b:1'],
    ['graph { {a b} -- subgraph s { c -- d } }', 'a-c:1 a-d:1 b-c:1 b-d:1 c-d:1'],
    ['graph { subgraph s { a } subgraph s { b } c -- subgraph s {} d, e -- c }', 'a-c:1 b-c:1 c-d:1 c-e:1'],
    ['graph { edge [weight=2] a -- b { edge [weight=3] b -- c } c -- d }', 'a-b:2 b-c:3 c-d:2'],
    ['strict graph { a -- b [weight=2] b -- a [weight=5] a -- b }', 'a-b:5'],
    ['graph { a -- b [weight=2] b -- a [weight=2] }', 'a-b:4', /merged 1/],
    ['digraph { a -> b b -> a }', 'a-b:1', /directed/],
    ['graph { "a" + "b" -- "c\\"\\\nd" -- <<b>e</b>> -- -1.5 }', '-1.5-<b>e</b>:1 <b>e</b>-c"d:1 ab-c"d:1'],
    ['graph { a -- b [label=7] }', 'a-b:1', /--weight "label"/],
  ])('reads %j', (text, edges, warning?: RegExp) => expectEdges(text, edges, warning));

  it('gives a node the defaults of its first mention, and its position', async () => {
    const graph = await readGraph('graph { a; node [pop=2]; a -- b; b [pos="1,-2!"] }');
    expect(graph.mapNodes((_, attributes) => attributes)).toEqual([{}, { pop: 2, pos: '1,-2!', x: 1, y: -2 }]);
  });

  const many = (prefix: string) => `{${Array.from({ length: 5000 }, (_, v) => `${prefix}${v}`).join(' ')}}`;

  it.each([
    ['graph { a -> b }', /line 1: .* written --/],
    ['graph {\n a -- "b }', /line 2: a text is not closed/],
    ['graph { a } graph { b }', /2 graphs; pick one/],
    [`graph ${'{'.repeat(200)}`, /nested subgraphs are more than the limit/],
    [`graph { ${many('a')} -- ${many('b')} }`, /25,000,000 edges are more than the limit/],
  ])('refuses file %#', async (text, message) => {
    expect(await refusal(read(text))).toMatch(message);
  });
});

describe('Pajek', () => {
  it.each([
    ['*Vertices 3\n1 "a b"\n2 c\n3 "d"\n*Arcs\n*Edges\n1 2 2.5 c Blue\n2 3 4', 'a b-c:2.5 c-d:4'],
    ['% x\n*Network n\n*vertices 3\n*edgeslist\n1 2 3', '1-2:1 1-3:1'],
    ['*Vertices 2\n*Arcs :1 "likes"\n1 2 3\n*Arcs :2 "meets"\n2: 1 2 4', '1-2:7', /directed/],
    ['*Vertices 3\n*Matrix\n0 2 0\n2 0 3\n0 3 0', '1-2:2 2-3:3'],
    ['*Vertices 3 1\n*Matrix\n4 5', '1-2:4 1-3:5'],
    ['*Vertices 2\n*Edges\n1 2 3 [1-5]', '1-2:3', /times/],
    ['*Vertices 2\n*Edges\n1 2\n*Hyperedges\n1 2', '1-2:1', /"\*hyperedges" were skipped/],
  ])('reads %j', (text, edges, warning?: RegExp) => expectEdges(text, edges, warning));

  it("keeps coordinates, and a project's vectors", async () => {
    const text = '*Vertices 2\n1 a 0.1 0.2 box ic Red\n2 b\n*Edges\n1 2\n*Vector pop.vec\n*Vertices 2\n5\n6\n';
    const attributes = { label: 'a', x: 0.1, y: 0.2, shape: 'box', ic: 'Red', pop: 5 };
    expect((await readGraph(text)).getNodeAttributes('a')).toEqual(attributes);
  });

  it.each([
    ['*Vertices 2\n*Edges\n1 3', /line 3: vertex 3 is beyond/],
    ['*Vertices 2\n*Edges\n1 2 1,5', /expected an edge weight/],
    ['*Vertices 2\n1 a\n2 b\n1 2', /is "\*Edges" missing/],
    ['*Vertices 2\n*Matrix\n0 1 1', /cut short/],
    ['*Vertices 9000000', /more than the limit/],
  ])('refuses %j', async (text, message) => {
    expect(await refusal(read(text))).toMatch(message);
  });
});

describe('an adjacency matrix', () => {
  it.each([
    ['0,2,0\n2,0,3\n0,3,0', '1-2:2 2-3:3'],
    ['0.000e+00 2.000e+00 0.000e+00\n2.000e+00 0.000e+00 3.000e+00\n0.000e+00 3.000e+00 0.000e+00', '1-2:2 2-3:3'],
    ['0 1 0 0\n0 0 1 0\n0 0 0 1\n0 0 0 0', '1-2:1 2-3:1 3-4:1'],
    ['1,1,0,0\n1,1,0,0\n0,0,1,1\n0,0,1,1', '1-2:1 3-4:1', /dropped 4 loops/],
    [',1,0,1\n1,,1,0\n0,1,,0\n1,0,0,', '1-2:1 1-4:1 2-3:1'],
    [',a,b,c\na,0,2,0\nb,2,0,3\nc,0,3,0', 'a-b:2 b-c:3'],
    ['town;a;b;c;\nc;;3,5;-;\na;-;2;;\nb;2;-;3,5;', 'a-b:2 b-c:3.5'],
    ['Distances\n\ta\tb\tc\na\nb\t2\nc\t\t3', 'a-b:2 b-c:3', /skipped as a title/],
    ['"a" "b" "c"\n"a" 0 2 0\n"b" 2 0 3\n"c" 0 3 0', 'a-b:2 b-c:3'],
    ['a,b,c\n0,2,0\n2,0,3\n0,3,0', 'a-b:2 b-c:3'],
    ['a,0,2,0\nb,2,0,3\nc,0,3,0', 'a-b:2 b-c:3'],
    [',0,1,2\n0,0,2,0\n1,2,0,3\n2,0,3,0', '0-1:2 1-2:3'],
    ['0,1,2\n0,2,0\n2,0,3\n0,3,0', '0-1:2 1-2:3'],
    [',X1,X2,X3\n1,0,2,0\n2,2,0,3\n3,0,3,0', '1-2:2 2-3:3', /no column is headed "1"/],
    ['NaN,2,0\n2.0,NaN,3\n0,3,NaN', '1-2:2 2-3:3'],
    [',a,b\na,False,True\nb,True,False', 'a-b:1'],
    [',a,b,c\na,0,2,Inf\nb,2,0,3\nc,Inf,3,0', 'a-b:2 b-c:3', /2 entries such as NA or Inf/],
  ])('is read from %j', (text, edges, warning?: RegExp) => expectEdges(text, edges, warning));

  it.each([
    ['1,2,3\n2,3,4\n3,4,5', '1-2:3 2-3:4 3-4:5'],
    ['source,target,weight\n0,1,2\n1,2,3\n2,3,0', '0-1:2 1-2:3 2-3:0'],
    [',source,target,weight\n0,0,1,2\n1,1,2,3\n2,2,3,0', '0-1:2 1-2:3 2-3:0'],
    ['a,b,1\nb,c,2\nc,a,3', 'a-b:1 a-c:3 b-c:2'],
  ])('is not taken for the edges %j', (text, edges) => expectEdges(text, edges));

  it.each([
    [',a,b,c\na,0,2,0\nb,2,0,3', /cut short after 2 of its 3 rows/],
    [',a,b\na,0,2\nb,two,0', /line 3: expected a weight/],
    ['0,1,?,1\n1,0,1,0\n0,1,0,1\n1,0,1,0', /line 1: expected a weight/],
    [',a,b\na,0,2\nb,2,0,1', /line 3: an adjacency matrix is square/],
  ])('is refused as %j', async (text, message) => {
    expect(await refusal(read(text))).toMatch(message);
  });
});

const matpower = (rest: string, lastType = 1) =>
  `mpc.bus = [1 3 0; 2 1 0; 3 ${lastType} 0];\nmpc.branch = [\n1 2 0 0 0 0 0 0 0 0 1;\n${rest}`;
const BRANCH = '2 3 0 0 0 0 0 0 0 0 1;';
const tsp = (type: string, sections: string) => `TYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: ${type}\n${sections}\nEOF`;
const SPACE = 'NODE_COORD_SECTION\n1 0 0 0\n2 2 3 6\n3 359 0 0';
const PLANE = 'NODE_COORD_SECTION\n1 0 0\n2 3 4\n3 6 8';
const graphml = (keys: string, edges: string) =>
  `<graphml>${keys}<graph edgedefault="undirected"><node id="a"/><node id="b"/>${edges}</graph></graphml>`;
const nodeLink = (nodes: string, links: string) => `{"nodes":[${nodes}],"links":[${links}]}`;

it.each([
  [matpower(`${BRANCH}];`, 4), '1-2:1', /dropped 1 branch out of service/],
  [matpower(`%{\n${BRANCH}\n %{\n %}\n${BRANCH}\n%}\n];`), '1-2:1'],
  [matpower(`];\n%{\nmpc.branch = [${BRANCH}];\n%}`), '1-2:1'],
  [matpower(`];\nmpc.branch = [${BRANCH}];`), '2-3:1'],
  [matpower('];\nmpc.dcline = [2 3 1; 1 3 0];'), '1-2:1 2-3:1', /1 DC line/],
  [matpower(`];\nmpc.branch = [mpc.branch; ${BRANCH}];`), '1-2:1', /statement changes "mpc.branch"/],
  [matpower(`];\nmpc.branch(end + 1, :) = [${BRANCH}];`), '1-2:1', /statement changes "mpc.branch"/],
  [matpower(`];\nmpc.ne_branch = [${BRANCH}];`), '1-2:1', /"mpc.ne_branch" was skipped/],
  [tsp('MAN_2D', PLANE), '1-2:7 1-3:14 2-3:7'],
  [tsp('MAX_2D', PLANE), '1-2:4 1-3:8 2-3:4'],
  [tsp('EUC_3D', SPACE), '1-2:7 1-3:359 2-3:357'],
  [tsp('MAN_3D', SPACE), '1-2:11 1-3:359 2-3:366'],
  [tsp('MAX_3D', SPACE), '1-2:6 1-3:359 2-3:357'],
  [tsp('XRAY1', SPACE), '1-2:600 1-3:100 2-3:600'],
  [tsp('XRAY2', SPACE), '1-2:522 1-3:80 2-3:522'],
  [tsp('EXPLICIT', `${PLANE}\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n5 6\n7`), '1-2:5 1-3:6 2-3:7'],
  [tsp('EUC_2D', `EDGE_DATA_SECTION\n1 2\n-1\n${PLANE}`), '1-2:5'],
  ['TYPE: HCP\nDIMENSION: 3\nEDGE_DATA_FORMAT: ADJ_LIST\nEDGE_DATA_SECTION\n1 2 3 -1\n-1', '1-2:1 1-3:1'],
  [tsp('MAN_2D', `FIXED_EDGES_SECTION\n1 2\n-1\n${PLANE}`), '1-2:7 1-3:14 2-3:7', /FIXED_EDGES_SECTION was skipped/],
  [
    graphml(
      '',
      '<edge source="a" target="b" directed="1" weight="3"/><edge source="b" target="a" directed="1" weight="3"/>',
    ),
    'a-b:3',
    /directed/,
  ],
  [
    graphml(
      '<key id="w" attr.name="weight"/><key id="v" attr.name="Weight"/>',
      '<edge source="a" target="b"><data key="w">3</data><data key="v">9</data></edge>',
    ),
    'a-b:3',
  ],
  [nodeLink('{"id":1},{"id":2}', '{"source":1,"target":2,"weight":3,"Weight":9}'), '1-2:3'],
  ['graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 weight 3 Weight 9 ] ]', '1-2:3'],
  ['graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 weight 3 weight 9 ] ]', '1-2:9', /several values/],
  [
    `<gexf><graph><node id="a"/><node id="b"/><edge source="a" target="b"><attvalues><attvalue for="weight" value="1"
     timestamp="1"/><attvalue for="weight" value="3" timestamp="2"/></attvalues></edge></graph></gexf>`,
    'a-b:3',
    /several values of "weight"/,
  ],
  [
    '<gexf><graph><node id="a"/><node id="b"/><edge source="a" target="b" end="3"/></graph></gexf>',
    'a-b:1',
    /over time/,
  ],
  [
    'SECTION Graph\nNodes 2\nEdges 1\nE 1 2 3 4\nEND\nSECTION Delays\nD 1\nEND\nEOF',
    '1-2:3',
    /only the first.*\n.*"delays"/,
  ],
  ['anna #rain\n#rain #sun\n# a remark\n#sun bert', '#rain-#sun:1 #rain-anna:1 #sun-bert:1'],
  ['anna bert\nbert cid\n#rain bert', 'anna-bert:1 bert-cid:1', /line 3 was skipped as a comment/],
  ['% bip unweighted\n1 1\n2 1\n1 2', 'left 1-right 1:1 left 1-right 2:1 left 2-right 1:1', /bipartite/],
  ['# 1\n1 2\n1 3\n# 2\n2 3', '1-2:1 1-3:1 2-3:1'],
  [
    nodeLink(
      '{"id":1234567890123456789},{"id":1234567890123456788}',
      '{"source":1234567890123456789,"target":1234567890123456788}',
    ),
    '1234567890123456788-1234567890123456789:1',
  ],
  [nodeLink('{"id":[0,"a"]},{"id":[0,1]}', '{"source":[0,"a"],"target":[0,1]}'), '[0, "a"]-[0, 1]:1'],
  ['{"nodes":[{"id":[0]},{"id":[1]}],"adjacency":[[{"id":[1],"weight":2}],[{"id":[0],"weight":2}]]}', '[0]-[1]:2'],
  [nodeLink('{"id":"p"},{"id":"q"}', '{"source":0,"target":1}'), 'p-q:1'],
  [nodeLink('{"id":1},{"id":2}', '{"source":0,"target":1}'), '1-2:1', /read as positions/],
  [nodeLink('{"name":"p"},{"name":"q"}', '{"source":"p","target":"q"}'), 'p-q:1'],
  [nodeLink('{"id":"p","key":7},{"id":"q","key":8}', '{"source":{"id":"p"},"target":{"id":"q"}}'), 'p-q:1'],
  [nodeLink('{"id":"NaN","a":-Infinity},{"id":"\\" NaN"}', '{"from":"NaN","to":"\\" NaN"}'), '" NaN-NaN:1'],
  ['{"nodes":[{"id":1},{"id":2}],"edges":[{"source":1,"target":2}],"links":[{}]}', '1-2:1', /"links" was skipped/],
])('reads %j', (text, edges, warning?: RegExp) => expectEdges(text, edges, warning));

it.each([
  ['FULL_MATRIX', '0 1 2 3 1 0 4 5 2 4 0 6 3 5 6 0'],
  ['UPPER_ROW', '1 2 3 4 5 6'],
  ['LOWER_ROW', '1 2 4 3 5 6'],
  ['UPPER_DIAG_ROW', '0 1 2 3 0 4 5 0 6 0'],
  ['LOWER_DIAG_ROW', '0 1 0 2 4 0 3 5 6 0'],
  ['UPPER_COL', '1 2 4 3 5 6'],
  ['LOWER_COL', '1 2 3 4 5 6'],
  ['UPPER_DIAG_COL', '0 1 0 2 4 0 3 5 6 0'],
  ['LOWER_DIAG_COL', '0 1 2 3 0 4 5 0 6 0'],
])("reads TSPLIB's %s, and no number more", async (layout, numbers) => {
  const text = `DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: ${layout}\nEDGE_WEIGHT_SECTION\n${numbers}`;
  await expectEdges(text, '1-2:1 1-3:2 1-4:3 2-3:4 2-4:5 3-4:6');
  expect(await refusal(read(`${text} 7`))).toMatch(/numbers instead of/);
});

it("decodes GML's entities", async () => {
  const { names } = await read(
    'graph [ node [ id 1 label "K&ouml;ln &Eacute;&szlig;&yuml;&euro;&#955;&amp;lt; &odd;" ] ]',
  );
  expect(names).toEqual(['Köln Éßÿ€λ&lt; &odd;']);
});

it("reads METIS's 0 constraints as 1", async () => {
  expect((await read('3 2 010 0\n7 2\n8 1 3\n9 2\n')).graph.vertexWeight).toEqual(Float64Array.of(7, 8, 9));
});

it.each([
  ['# x\ny 3\nz 5\n# y\nz 4\n', /^LGL files/],
  ['# x\ny\n# z\nw\n', /^LGL files/],
  ['dl n=2\nformat = fullmatrix\ndata:\n0 1\n1 0\n', /^UCINET DL files/],
  ['DL\nN=2\nFORMAT=EDGELIST1\nDATA:\n1 2\n', /^UCINET DL files/],
  ['nodedef>name VARCHAR\na\n', /^GDF files/],
  ['*Node data\nID\na\n', /^Netdraw VNA files/],
  ['(tlp "2.0"\n(nodes 0 1))', /^Tulip TLP files/],
  ['#header\nLEDA.GRAPH\nstring\nint\n', /^LEDA files/],
  ['graph TD\nA --> B\n', /^Mermaid files/],
  ['#make.py\n# GMT Mon Jan 01 00:00:00 2024\n# \n1 2 3\n2 3 4\n', /^NetworkX adjacency list files/],
  ['<graph label="x"><node id="1"/></graph>', /^XGMML files/],
  ['Id,Label,Group\n1,Ann,x\n2,Bob,y\n', /table of nodes.*--vertices/],
  [nodeLink('{"id":1},{"id":2}', '{"source":1,"target":2,"weight":NaN}'), /edge 1: the weight "NaN" is not a number/],
  [tsp('EUC_2D', SPACE), /12 numbers instead of 9/],
  [tsp('EXPLICIT', 'EDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n0 1 2 1 0 3 2 4 0'), /not symmetric/],
  ['graph [ node [ id 1 ] ] edge [ source 1 target 1 ]', /edge is not directly in a graph/],
  ['<graphml><graph/><node id="a"/></graphml>', /must stand directly in a <graph>/],
  ['p edge 2 0\nn 1 3\nn 1 4\n', /line 3: vertex 1 was given the weight 3/],
  ['%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 3 4\n', /line 3: .*one value/],
])('refuses %j', async (text, message) => {
  expect(await refusal(read(text))).toMatch(message);
});
