import { expect, it } from 'vitest';
import { read, refusal } from './reading.js';

const nodes = [{ id: 'a' }, { id: 'b' }, { id: 'c' }];
const edges = [
  { source: 'a', target: 'b', weight: 2 },
  { source: 'b', target: 'c', weight: 3 },
];
const to = (id: string, weight: number): object => ({ id, weight });
const wrapped = (items: readonly object[]): object[] => items.map((data) => ({ data }));

it.each([
  ['adjacency lists', { nodes, adjacency: [[to('b', 2)], [to('a', 2), to('c', 3)], [to('b', 3)]] }],
  ['adjacency lists with each edge once', { nodes, adjacency: [[], [to('a', 2)], [to('b', 3)]] }],
  ['links beside an empty list of edges', { nodes, edges: [], links: edges }],
  ["Cytoscape's groups", { data: [], elements: { nodes: wrapped(nodes), edges: wrapped(edges) } }],
  ["Cytoscape's groups alone", { nodes: wrapped(nodes), edges: wrapped(edges) }],
  ["Cytoscape's mixed list", { elements: wrapped([...edges, ...nodes]) }],
  ["Cytoscape's mixed list alone", wrapped([...nodes, ...edges])],
])('reads %s', async (_, document) => {
  expect(await read(JSON.stringify(document))).toMatchObject({ edges: 'a-b:2 b-c:3', warnings: '' });
});

it('adds up parallel and opposite edges in adjacency lists', async () => {
  const parallel = { nodes, adjacency: [[to('b', 2), to('b', 5)], [to('a', 2), to('a', 5)], []] };
  const opposite = { directed: true, nodes, adjacency: [[to('b', 2)], [to('a', 5)], []] };
  for (const document of [parallel, opposite]) expect((await read(JSON.stringify(document))).edges).toBe('a-b:7');
});

it('reads the links of D3 by position', async () => {
  const text = '{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":1,"target":0,"value":4}]}';
  expect((await read(text, { weight: 'value', label: 'name' })).edges).toBe('a-b:4');
});

it.each([
  [{ nodes, connections: edges }, /a list under "edges", "links" or "adjacency"; the keys are "nodes", "connections"/],
  [{ nodes, edges: null }, /a list under "edges"/],
  [{ vertices: nodes, edges }, /a list under "nodes"/],
  [edges, /an object with a list under "nodes"$/],
  [{ nodes, adjacency: [[]] }, /each of the 3 nodes, but has 1/],
  [{ nodes, adjacency: [[0, 1, 0], [], []] }, /node 1: .*objects with an "id"/],
  [{ nodes: [1, 0], links: [{ source: 0, target: 1 }] }, /node 1: "key" must be/],
])('refuses %j', async (document, message) => {
  expect(await refusal(read(JSON.stringify(document)))).toMatch(message);
});
