// Symmetric TSPLIB instances, as complete graphs weighted by distance.
import { Lines } from '../input/lines.js';
import { quote } from '../input/messages.js';
import { checkLimit } from '../limits.js';
import { GraphDraft, numberNames } from './draft.js';

type Point = readonly [x: number, y: number];

const EARTH_RADIUS = 6378.388;

const DISTANCES = new Map<string, (a: Point, b: Point) => number>([
  ['EUC_2D', (a, b) => Math.round(Math.sqrt(squaredDistance(a, b)))],
  ['CEIL_2D', (a, b) => Math.ceil(Math.sqrt(squaredDistance(a, b)))],
  ['ATT', (a, b) => Math.ceil(Math.sqrt(squaredDistance(a, b) / 10))],
  ['GEO', geographicDistance],
]);

/** Which entries an explicit matrix lists, row by row. */
const LISTED = new Map<string, (row: number, column: number) => boolean>([
  ['FULL_MATRIX', () => true],
  ['UPPER_ROW', (row, column) => column > row],
  ['UPPER_DIAG_ROW', (row, column) => column >= row],
  ['LOWER_ROW', (row, column) => column < row],
  ['LOWER_DIAG_ROW', (row, column) => column <= row],
]);

export function read(text: string): GraphDraft {
  const lines = new Lines(text);
  const settings = readSettings(lines);
  const choose = <Value>(key: string, known: ReadonlyMap<string, Value>): Value => {
    const value = known.get(settings.get(key) ?? '');
    if (!value)
      throw lines.error(`${key} must be one of ${[...known.keys()].join(', ')}, not ${quote(settings.get(key))}`);
    return value;
  };
  const order = lines.whole(settings.get('DIMENSION'), 'a DIMENSION before this line');
  checkLimit('edges', (order * (order - 1)) / 2);
  const draft = new GraphDraft();
  draft.names = numberNames(order, 1);
  draft.expectsMirrors = true;
  if (settings.get('EDGE_WEIGHT_TYPE') === 'EXPLICIT') readMatrix(lines, choose('EDGE_WEIGHT_FORMAT', LISTED), draft);
  else readPoints(lines, choose('EDGE_WEIGHT_TYPE', DISTANCES), draft);
  return draft;
}

function readSettings(lines: Lines): Map<string, string> {
  const settings = new Map<string, string>();
  for (;;) {
    const [key, value = ''] = lines.expect('the data section').join(' ').toUpperCase().split(/ ?: ?/);
    if (key === 'NODE_COORD_SECTION' || key === 'EDGE_WEIGHT_SECTION') return settings;
    if (key === 'TYPE' && !value.startsWith('TSP')) throw lines.error('only the TYPE TSP is supported');
    settings.set(key, value);
  }
}

function readPoints(lines: Lines, distance: (a: Point, b: Point) => number, draft: GraphDraft): void {
  const points = draft.names.map((name): Point => {
    const [number, x, y] = lines.expect(`the coordinates of node ${name}`);
    if (Number(number) !== Number(name)) throw lines.error(`expected node ${name}, found ${quote(number)}`);
    return [lines.real(x, 'a coordinate'), lines.real(y, 'a coordinate')];
  });
  points.forEach((point, u) => {
    for (let v = u + 1; v < points.length; v++) draft.addEdge(u, v, distance(point, points[v]));
  });
}

function readMatrix(lines: Lines, isListed: (row: number, column: number) => boolean, draft: GraphDraft): void {
  let pending: string[] = [];
  for (let row = 0; row < draft.names.length; row++) {
    for (let column = 0; column < draft.names.length; column++) {
      if (!isListed(row, column)) continue;
      if (pending.length === 0) pending = lines.expect('the last distance').reverse();
      const distance = lines.real(pending.pop(), 'a distance');
      if (row !== column) draft.addEdge(row, column, distance);
    }
  }
}

function squaredDistance(a: Point, b: Point): number {
  return (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2;
}

/** In whole kilometres, from degrees and minutes written as DDD.MM. */
function geographicDistance(a: Point, b: Point): number {
  // biome-ignore lint/suspicious/noApproximativeNumericConstant: the published distances rest on this rounding of pi
  const radians = (angle: number): number => (3.141592 * (Math.trunc(angle) + (5 * (angle % 1)) / 3)) / 180;
  const [latitudeA, longitudeA, latitudeB, longitudeB] = [...a, ...b].map(radians);
  const cosine =
    Math.sin(latitudeA) * Math.sin(latitudeB) +
    Math.cos(latitudeA) * Math.cos(latitudeB) * Math.cos(longitudeA - longitudeB);
  return Math.floor(EARTH_RADIUS * Math.acos(Math.min(1, cosine)) + 1);
}
