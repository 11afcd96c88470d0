// The distance functions of TSPLIB, with its rounding.

export type Point = readonly number[];

export interface Metric {
  readonly dimensions: 2 | 3;
  distance(a: Point, b: Point): number;
}

const EARTH_RADIUS = 6378.388;

const gap = (a: Point, b: Point, axis: number): number => Math.abs((a[axis] ?? 0) - (b[axis] ?? 0));
const squared = (a: Point, b: Point): number => gap(a, b, 0) ** 2 + gap(a, b, 1) ** 2 + gap(a, b, 2) ** 2;
const euclidean = (a: Point, b: Point): number => Math.round(Math.sqrt(squared(a, b)));
const manhattan = (a: Point, b: Point): number => Math.round(gap(a, b, 0) + gap(a, b, 1) + gap(a, b, 2));
const maximum = (a: Point, b: Point): number => Math.round(Math.max(gap(a, b, 0), gap(a, b, 1), gap(a, b, 2)));

export const METRICS = new Map<string, Metric>([
  ['EUC_2D', { dimensions: 2, distance: euclidean }],
  ['EUC_3D', { dimensions: 3, distance: euclidean }],
  ['MAN_2D', { dimensions: 2, distance: manhattan }],
  ['MAN_3D', { dimensions: 3, distance: manhattan }],
  ['MAX_2D', { dimensions: 2, distance: maximum }],
  ['MAX_3D', { dimensions: 3, distance: maximum }],
  ['CEIL_2D', { dimensions: 2, distance: (a, b) => Math.ceil(Math.sqrt(squared(a, b))) }],
  ['ATT', { dimensions: 2, distance: (a, b) => Math.ceil(Math.sqrt(squared(a, b) / 10)) }],
  ['GEO', { dimensions: 2, distance: geographicDistance }],
  ['XRAY1', { dimensions: 3, distance: motorTime([1, 1, 1]) }],
  ['XRAY2', { dimensions: 3, distance: motorTime([1.25, 1.5, 1.15]) }],
]);

/** From degrees and minutes written as DDD.MM. */
export function degreesOf(angle: number): number {
  return Math.trunc(angle) + (5 * (angle % 1)) / 3;
}

/** In whole kilometres. */
function geographicDistance(a: Point, b: Point): number {
  // biome-ignore lint/suspicious/noApproximativeNumericConstant: the published distances rest on this rounding of pi
  const radians = (angle: number): number => (3.141592 * degreesOf(angle)) / 180;
  const [latitudeA, longitudeA, latitudeB, longitudeB] = [...a, ...b].map(radians);
  const cosine =
    Math.sin(latitudeA) * Math.sin(latitudeB) +
    Math.cos(latitudeA) * Math.cos(latitudeB) * Math.cos(longitudeA - longitudeB);
  return Math.floor(EARTH_RADIUS * Math.acos(Math.min(1, cosine)) + 1);
}

/** A diffractometer's three motors move at once, and the first may turn either way. In hundredths. */
function motorTime([phi, chi, theta]: Point): Metric['distance'] {
  return (a, b) => {
    const turn = Math.min(gap(a, b, 0), Math.abs(gap(a, b, 0) - 360));
    return Math.round(100 * Math.max(turn / phi, gap(a, b, 1) / chi, gap(a, b, 2) / theta));
  };
}
