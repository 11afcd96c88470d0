import { expect, it } from 'vitest';
import { compactGraph, complement, type NamedGraph } from '../../src/graph/compact-graph.js';
import { layOut } from '../../src/output/report/layout.js';
import { reportPage } from '../../src/output/report/page.js';
import { type AnyResult, resultDocument } from '../../src/output/result-document.js';

function grid(side: number) {
  const vertices = Array.from({ length: side * side }, (_, v) => v);
  const edges = vertices.flatMap((v) => [
    ...((v + 1) % side ? [[v, v + 1]] : []),
    ...(v >= side ? [[v, v - side]] : []),
  ]);
  return compactGraph(
    side * side,
    edges.map(([u]) => u),
    edges.map(([, v]) => v),
  );
}

function report(graph: NamedGraph, fields: Partial<AnyResult>, title = 'graph') {
  const outcome = {
    status: 'optimal',
    objective: 1,
    bound: 1,
    backend: 'highs',
    nodes: 0,
    seconds: 0,
    plugins: {},
  } as const;
  const result = resultDocument({ command: 'max-cut', problem: 'max-cut' }, { ...outcome, solution: null, ...fields });
  return reportPage({ heading: title, graph, result, history: [{ seconds: 0, objective: null, bound: 3, nodes: 0 }] });
}

it('keeps every name as text, and refers to nothing outside the page', () => {
  const name = '</title></svg><img src=x>"\'&';
  const graph = { ...compactGraph(2, [0], [1]), names: [name, 'b'] };
  const plugins = { [name]: { calls: 1, results: 2, seconds: 0, skipped: false } };
  const page = report(graph, { solution: { parts: [[name], ['b']] }, plugins, backend: name, reason: name }, name);
  expect(page).toContain('&#60;img src=x&#62;&#34;&#39;&#38;');
  expect(page).not.toMatch(/<img|https?:|href=|url\(/);
});

it.each([
  ['no vertex', compactGraph(0, [], [])],
  ['one vertex', compactGraph(1, [], [])],
  ['no edge', compactGraph(30, [], [])],
  ['every edge', complement(compactGraph(30, [], []))],
  ['a star', compactGraph(2000, Array(1999).fill(1999), [...Array(1999).keys()])],
])('draws a graph with %s, with and without a solution', (_, compact) => {
  const graph = { ...compact, names: Array.from({ length: compact.vertexCount }, (_, v) => `v${v}`) };
  for (const fields of [{ solution: { vertices: graph.names.slice(0, 1) } }, { objective: null, bound: null }]) {
    const page = report(graph, fields);
    expect(page).not.toMatch(/NaN|Infinity|undefined|null/);
    expect(page.match(/<title>v\d+/g) ?? []).toHaveLength(graph.vertexCount);
  }
});

it.each([6, 100])('lays a grid of side %d flat, with edges of about one length', (side) => {
  const graph = grid(side);
  const { x, y } = layOut(graph, new Int32Array(graph.vertexCount));
  const distance = (u: number, v: number) => Math.hypot(x[u] - x[v], y[u] - y[v]);
  const spacing = distance(0, side * side - 1) / (Math.SQRT2 * (side - 1));
  const even = graph.tail.filter((u, edge) => Math.abs(Math.log2(distance(u, graph.head[edge]) / spacing)) < 1);
  expect(even.length / graph.edgeCount).toBeGreaterThan(0.98);
});
