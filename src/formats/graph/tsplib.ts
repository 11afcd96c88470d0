// Symmetric TSPLIB instances, weighted by distance. The graph is complete unless the file lists its edges.
import { InputError } from '../../support/errors.js';
import { Lines } from '../input/lines.js';
import { errorAt, quote, type Warn } from '../input/messages.js';
import { isReal } from '../input/numbers.js';
import { checkLimit } from '../limits.js';
import type { ReadContext } from '../options.js';
import { GraphDraft, numberNames } from './draft.js';
import { degreesOf, METRICS, type Point } from './tsplib-distances.js';

type Distance = (u: number, v: number) => number;

/** The numbers of a section, whose line ends mean nothing. */
interface Section {
  readonly name: string;
  readonly line: number;
  readonly numbers: number[];
  /** How many stand on its first line. */
  width: number;
}

/** The first and the last column that a matrix lists of each row. By symmetry, a column may pass for a row. */
const LAYOUTS = new Map<string, (row: number, last: number) => readonly [number, number]>([
  ['FULL_MATRIX', (_, last) => [0, last]],
  ['UPPER_ROW', (row, last) => [row + 1, last]],
  ['LOWER_COL', (row, last) => [row + 1, last]],
  ['UPPER_DIAG_ROW', (row, last) => [row, last]],
  ['LOWER_DIAG_COL', (row, last) => [row, last]],
  ['LOWER_ROW', (row) => [0, row - 1]],
  ['UPPER_COL', (row) => [0, row - 1]],
  ['LOWER_DIAG_ROW', (row) => [0, row]],
  ['UPPER_DIAG_COL', (row) => [0, row]],
]);

export function read(text: string, { warn }: ReadContext): GraphDraft {
  const file = new TsplibFile(text, warn);
  const { order } = file;
  const draft = new GraphDraft();
  const listed = file.take('EDGE_DATA_SECTION');
  const hasDistances = !listed || file.settings.has('EDGE_WEIGHT_TYPE');
  if (!listed) checkLimit('edges', (order * (order - 1)) / 2);
  const distance = hasDistances ? readDistances(file, draft) : undefined;
  if (listed) {
    const areLists = file.settings.get('EDGE_DATA_FORMAT') === 'ADJ_LIST';
    for (const [u, v] of listedEdges(listed, areLists, order)) draft.addEdge(u, v, distance?.(u, v));
  } else {
    for (let u = 0; u < order; u++) for (let v = u + 1; v < order; v++) draft.addEdge(u, v, distance?.(u, v));
  }
  for (const name of ['NODE_COORD_SECTION', 'DISPLAY_DATA_SECTION']) keepCoordinates(file.points(name), draft);
  for (const [vertex, [demand]] of file.points('DEMAND_SECTION', 1)?.entries() ?? []) {
    draft.attributes.put(vertex, 'demand', demand);
  }
  for (const { name, line } of file.sections.values()) warn(`line ${line}: the ${name} was skipped`);
  draft.names = numberNames(order, 1);
  draft.expectsMirrors = true;
  return draft;
}

function readDistances(file: TsplibFile, draft: GraphDraft): Distance {
  const type = file.settings.get('EDGE_WEIGHT_TYPE');
  if (type === 'EXPLICIT') return readMatrix(file);
  const { dimensions, distance } = file.choose('EDGE_WEIGHT_TYPE', METRICS);
  const points = file.points('NODE_COORD_SECTION', dimensions);
  if (!points) throw new InputError('the file has no NODE_COORD_SECTION');
  keepCoordinates(points, draft);
  if (type === 'GEO') {
    for (const [vertex, [latitude, longitude]] of points.entries()) {
      draft.attributes.put(vertex, 'latitude', degreesOf(latitude));
      draft.attributes.put(vertex, 'longitude', degreesOf(longitude));
    }
  }
  return (u, v) => distance(points[u], points[v]);
}

function keepCoordinates(points: readonly Point[] | undefined, { attributes }: GraphDraft): void {
  for (const [vertex, point] of points?.entries() ?? []) {
    for (const [axis, value] of point.entries()) attributes.put(vertex, 'xyz'[axis], value);
  }
}

function readMatrix(file: TsplibFile): Distance {
  const { order } = file;
  const columnsOf = file.choose('EDGE_WEIGHT_FORMAT', LAYOUTS);
  const section = file.take('EDGE_WEIGHT_SECTION');
  if (!section) throw new InputError('the file has no EDGE_WEIGHT_SECTION');
  const rowStarts: number[] = [];
  let count = 0;
  for (let row = 0; row < order; row++) {
    const [first, last] = columnsOf(row, order - 1);
    rowStarts.push(count - first);
    count += last - first + 1;
  }
  checkLength(section, count);
  const entry = (row: number, column: number): number | undefined => {
    const [first, last] = columnsOf(row, order - 1);
    return column < first || column > last ? undefined : section.numbers[rowStarts[row] + column];
  };
  return (u, v) => {
    const [forth, back] = [entry(u, v), entry(v, u)];
    if ((forth ?? back) === (back ?? forth)) return forth ?? back ?? 0;
    throw errorAt(section.line, `the matrix is not symmetric: ${u + 1} and ${v + 1} are ${forth} and ${back} apart`);
  };
}

/** Pairs, or lists of a vertex and its neighbours. -1 ends a list and the section. */
function* listedEdges({ numbers, line }: Section, areLists: boolean, order: number): Generator<[number, number]> {
  let tail: number | undefined;
  for (const [position, number] of numbers.entries()) {
    if (number === -1 && tail === undefined && position === numbers.length - 1) return;
    if (number === -1 && areLists) {
      tail = undefined;
    } else if (tail === undefined) {
      tail = vertexOf(number, order, line);
    } else {
      yield [tail, vertexOf(number, order, line)];
      if (!areLists) tail = undefined;
    }
  }
  throw errorAt(line, 'the EDGE_DATA_SECTION does not end with -1');
}

function vertexOf(number: number, order: number, line: number): number {
  if (Number.isInteger(number) && number >= 1 && number <= order) return number - 1;
  throw errorAt(line, `this section has a node ${number}, but they run from 1 to ${order}`);
}

function checkLength({ name, line, numbers: { length } }: Section, expected: number): void {
  if (length === expected) return;
  const cause = length < expected ? 'it is cut short' : 'its DIMENSION or its format is wrong';
  throw errorAt(line, `the ${name} has ${length} numbers instead of ${expected}: ${cause}`);
}

/** The settings and sections of a file, which come in any order. */
class TsplibFile {
  readonly settings = new Map<string, string>();
  /** Those not taken yet. */
  readonly sections = new Map<string, Section>();
  readonly order: number;

  constructor(text: string, warn: Warn) {
    const lines = new Lines(text, /^#/);
    let section: Section | undefined;
    for (const fields of lines) {
      if (/^[-+.\d]/.test(fields[0])) {
        if (!section) throw lines.error('these numbers are in no section');
        section.width ||= fields.length;
        for (const field of fields) section.numbers.push(lines.real(field, `a number of the ${section.name}`));
        continue;
      }
      const [, key, value] = /^([^ :]*) ?:? ?(.*)/.exec(fields.join(' ').toUpperCase()) as string[];
      if (key === 'EOF') break;
      if (key.endsWith('_SECTION')) {
        section = this.openSection(key, value, lines);
      } else if (section && fields.some(isReal) && !fields.join().includes(':')) {
        throw lines.error(`expected a number of the ${section.name}, found ${quote(fields[0])}`);
      } else {
        if (key === 'TYPE' && !/^(TSP|HCP|CVRP)/.test(value)) throw lines.error('the TYPE must be TSP, HCP or CVRP');
        this.settings.set(key, value);
        section = undefined;
      }
    }
    if (lines.next()) warn(`line ${lines.number} and all else after EOF was skipped`);
    this.order = lines.whole(this.settings.get('DIMENSION'), 'a DIMENSION before this line');
    checkLimit('vertices', this.order);
  }

  take(name: string): Section | undefined {
    const section = this.sections.get(name);
    this.sections.delete(name);
    return section;
  }

  choose<Value>(key: string, known: ReadonlyMap<string, Value>): Value {
    const value = known.get(this.settings.get(key) ?? '');
    if (value) return value;
    throw new InputError(`${key} must be one of ${[...known.keys()].join(', ')}, not ${quote(this.settings.get(key))}`);
  }

  /** Takes a section that gives each node's number and then its values, by default two or three. */
  points(name: string, values?: number): Point[] | undefined {
    const section = this.take(name);
    if (!section) return undefined;
    const { numbers, line, width } = section;
    const stride = 1 + (values ?? (width === 4 ? 3 : 2));
    checkLength(section, stride * this.order);
    const points = new Array<Point>(this.order);
    for (let at = 0; at < numbers.length; at += stride) {
      const vertex = vertexOf(numbers[at], this.order, line);
      if (points[vertex]) throw errorAt(line, `the ${name} has node ${vertex + 1} twice`);
      points[vertex] = numbers.slice(at + 1, at + stride);
    }
    return points;
  }

  private openSection(name: string, rest: string, lines: Lines): Section {
    if (this.sections.has(name)) throw lines.error(`a second ${name}`);
    const numbers = rest ? rest.split(' ').map((field) => lines.real(field, `a number of the ${name}`)) : [];
    const section = { name, line: lines.number, numbers, width: numbers.length };
    this.sections.set(name, section);
    return section;
  }
}
