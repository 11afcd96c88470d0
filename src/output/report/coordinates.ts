import type { NamedGraph } from '../../graph/compact-graph.js';
import { numberOf, vertexNumbers } from '../../graph/vertex-attributes.js';
import type { Positions } from './stress-layout.js';

const LONGITUDE = /long(itude)?|lon|lng/;
const LATITUDE = /lat(itude)?/;
/** An `x` that is a word of its own, as in `C_X` and `x_coord`, or that is joined to a word for a position. */
const X_AXIS = /(?<![a-z])x(?![a-z])|(?<=^(pos|coord))x$|^x(?=pos|coord)/;

/**
 * Where the graph puts its vertices, with y growing downwards as on a page. Unless `axes` names the attributes, they
 * are the first usual pair that every vertex has; none if there is no such pair.
 */
export function coordinatesOf(graph: NamedGraph, axes?: readonly [string, string]): Positions | undefined {
  const pair = axes ?? usualPairs(graph).find((names) => placesAll(graph, names));
  if (!pair) return undefined;
  const [x, y] = pair.map((name) => vertexNumbers(graph, name, 'position'));
  const isGeographic = LONGITUDE.test(pair[0].toLowerCase()) && y.every((latitude) => Math.abs(latitude) <= 90);
  // A degree of longitude shrinks towards the poles.
  const meanLatitude = y.reduce((total, latitude) => total + latitude / y.length, 0);
  const stretch = isGeographic ? Math.cos((meanLatitude * Math.PI) / 180) : 1;
  return { x: x.map((value) => stretch * value), y: y.map((value) => -value) };
}

function usualPairs({ vertexAttributes }: NamedGraph): [string, string][] {
  const spellings = new Map([...(vertexAttributes?.keys() ?? [])].map((name) => [name.toLowerCase(), name]));
  const pairs = (firstOf: (name: string) => string, secondOf: (name: string) => string): [string, string][] => {
    const seconds = new Map([...spellings].map(([name, spelling]) => [secondOf(name), spelling]));
    return [...spellings].flatMap(([name, spelling]) => {
      const second = firstOf(name) === name ? undefined : seconds.get(firstOf(name));
      return second === undefined ? [] : [[spelling, second] as [string, string]];
    });
  };
  const cartesian = pairs(
    (name) => name.replace(X_AXIS, 'y'),
    (name) => name,
  );
  const geographic = pairs(
    (name) => name.replace(LONGITUDE, '\n'),
    (name) => name.replace(LATITUDE, '\n'),
  );
  return [...geographic, ...cartesian.sort(([a], [b]) => a.length - b.length)];
}

/** Some writers give every vertex the origin when they know no better. */
function placesAll({ names, vertexAttributes }: NamedGraph, pair: readonly string[]): boolean {
  const [x, y] = pair.map((name) => names.map((_, vertex) => numberOf(vertexAttributes?.get(name)?.[vertex])));
  const places = new Set(x.map((value, vertex) => `${value} ${y[vertex]}`));
  return !x.includes(NaN) && !y.includes(NaN) && 2 * places.size > names.length;
}
