import { UndirectedGraph } from 'graphology';
import { expect, it } from 'vitest';
import { InputError, maxCut, reportHtml, stableSet } from '../../src/index.js';

/** A path a - b - c. */
function path(...attributes: object[]) {
  const graph = new UndirectedGraph();
  for (const [position, name] of [...'abc'].entries()) graph.addNode(name, attributes[position]);
  graph.addEdge('a', 'b');
  graph.addEdge('b', 'c');
  return graph;
}

/** Where b and c are drawn as seen from a, in units of the way to b, with y upwards. */
function shape(page: string) {
  const [a, b, c] = [...'abc'].map((name) => {
    const [, x, y] = new RegExp(`M([\\d.]+) ([\\d.]+)h0"[^>]*><title>${name}`).exec(page) as string[];
    return [Number(x), -Number(y)];
  });
  const unit = Math.hypot(b[0] - a[0], b[1] - a[1]);
  return [b, c].flatMap((point) => point.map((value, axis) => Math.round((10 * (value - a[axis])) / unit) / 10 + 0));
}

const corner = (x: string, y: string, base = 0) =>
  path({ [x]: 0, [y]: base }, { [x]: 0.002, [y]: base }, { [x]: 0.002, [y]: base + 0.001 });

it.each([
  ['x', 'y'],
  ['C_X', 'C_Y'],
  ['xcoord', 'ycoord'],
  ['lng', 'lat'],
  ['INTPTLON10', 'INTPTLAT10'],
])('draws the vertices where %s and %s put them', async (x, y) => {
  const graph = corner(x, y);
  expect(shape(reportHtml(graph, await maxCut(graph)))).toEqual([1, 0, 1, 0.5]);
});

it('halves a degree of longitude at 60 degrees north', async () => {
  const graph = corner('longitude', 'latitude', 60);
  expect(shape(reportHtml(graph, await maxCut(graph)))).toEqual([1, 0, 1, 1]);
});

it('takes the axes and the title that it is given', async () => {
  const graph = corner('east', 'north');
  const page = reportHtml(graph, await stableSet(graph), { position: ['north', 'east'], title: 'Depots' });
  expect(shape(page)).toEqual([0, 1, 0.5, 1]);
  expect(page).toContain('<h1>Depots</h1>');
});

it('lays out a graph whose coordinates are missing or all the same', async () => {
  const result = await maxCut(path());
  const origin = { x: 0, y: 0 };
  for (const graph of [path(origin, origin, origin), path(origin, { x: 5, y: 1 })]) {
    expect(reportHtml(graph, result)).toBe(reportHtml(path(), result));
  }
});

it('names what is wrong with its arguments', async () => {
  const graph = path({ x: 0, y: 0 }, { x: 5, y: 1 });
  const result = await maxCut(graph);
  expect(() => reportHtml(graph, result, { position: ['x', 'y'] })).toThrow(/the "x" of vertex "c" is missing/);
  expect(() => reportHtml(graph, result, { position: ['u', 'v'] })).toThrow(/numeric ones are "x", "y"/);
  expect(() => reportHtml(new UndirectedGraph(), result)).toThrow(/not of this graph/);
  expect(() => reportHtml(graph, Promise.resolve(result) as never)).toThrow(InputError);
});
