// Tells apart the formats that are nothing but numbers: rudy, METIS, OR-Library's QUBO and the plain edge list.
import { InputError } from '../../support/errors.js';
import { Lines, MAX_TITLE_LINES } from '../input/lines.js';
import { errorAt, quote } from '../input/messages.js';
import { isReal, isWhole, parseWhole } from '../input/numbers.js';
import type { ReadContext, TextFormat } from '../options.js';
import { commentedHeader } from './commented-header.js';
import { HEADINGS, headed, LIST_COMMENT } from './markers.js';

/** The lines after the first. */
interface Body {
  rows: number;
  fields: number;
  firstWidth: number;
  narrowest: number;
  widest: number;
  /** In the first two columns. */
  largestVertex: number;
}

/** No format if the file is not made of numbers. */
export async function detectNumberList(
  text: string,
  extension: string,
  context: ReadContext,
): Promise<TextFormat | undefined> {
  const lines = new Lines(text, LIST_COMMENT);
  const first = firstNumbers(lines);
  const firstLine = lines.number;
  const body = first && measure(lines);
  // Words above a single line of numbers are more likely edges than titles.
  if (!first || !body || (body.rows === 0 && new Lines(text, LIST_COMMENT).next()?.[0] !== first[0])) return undefined;
  if (first.length === 1) return body.firstWidth === 2 && body.widest === 3 ? 'qubo' : undefined;

  const [n, m] = first.map(Number);
  const isRagged = body.narrowest < body.widest;
  if (first.length <= 4 && body.rows <= n) {
    const fitsRudy = first.length === 2 && body.rows === m && !isRagged;
    if (body.rows > 0 && body.fields >= 2 * m && (await readsAsMetis(text, m, context))) {
      if (extension === 'graph' || isRagged || body.widest !== first.length) return 'metis';
      throw new InputError('this reads both as METIS and as a list of edges; give --format metis, rudy or edge-list');
    }
    if (extension === 'graph' ? !fitsRudy : isRagged && body.widest > 3) return 'metis';
  }
  if (first.length > 2) return 'edge-list';
  if (body.firstWidth === 3) return 'rudy';
  const format = headerOrEdge(n, m, body);
  if (format === 'rudy')
    context.warn(`line ${firstLine} was read as the counts of vertices and edges, which it matches`);
  if (format) return format;
  const headings = commentedHeader(text, { cells: first, line: firstLine }, context);
  if (headings?.line === firstLine - 1 && headed(headings.cells, 'source') >= 0) return 'edge-list';
  throw errorAt(
    firstLine,
    `${quote(first.join(' '))} may be an edge, or counts of vertices and edges that the ${body.rows} lines below do not fit; ` +
      'give --format edge-list or --format rudy',
  );
}

/** For lines of two numbers each, where only the counts can tell. */
function headerOrEdge(n: number, m: number, { rows, largestVertex }: Body): TextFormat | undefined {
  // If `m` counts the edges and occurs in none, a vertex a little beyond `n` may be a slip.
  const mayBeSlip = m === rows && m > largestVertex && 2 * n > largestVertex;
  if (largestVertex > n || n < 1) return mayBeSlip ? undefined : 'edge-list';
  if (m === rows) return 'rudy';
  return m > n * (n - 1) || 2 * m < rows ? 'edge-list' : undefined;
}

/** The first line below any title, if it is whole numbers and has no column headings above it. */
function firstNumbers(lines: Lines): string[] | undefined {
  for (let titles = 0; titles <= MAX_TITLE_LINES; titles++) {
    const fields = lines.next();
    if (!fields || fields.some((field) => HEADINGS.source.test(field))) return undefined;
    if (isWhole(fields[0])) return fields.every(isWhole) ? fields : undefined;
  }
  return undefined;
}

function measure(lines: Lines): Body | undefined {
  const body = { rows: 0, fields: 0, firstWidth: 0, narrowest: Infinity, widest: 0, largestVertex: 0 };
  for (const fields of lines) {
    // A fault further down is for the reader to report, with its line.
    if (body.rows === 0 && !(isWhole(fields[0]) && isReal(fields[1] ?? '0'))) return undefined;
    body.rows++;
    body.fields += fields.length;
    body.firstWidth ||= fields.length;
    body.narrowest = Math.min(body.narrowest, fields.length);
    body.widest = Math.max(body.widest, fields.length);
    body.largestVertex = Math.max(body.largestVertex, parseWhole(fields[0]) || 0, parseWhole(fields[1] ?? '') || 0);
  }
  return body;
}

/** A METIS file lists every edge from both ends, which a list of edges hardly does by chance. */
async function readsAsMetis(text: string, edgeCount: number, context: ReadContext): Promise<boolean> {
  const { read } = await import('./metis.js');
  try {
    return read(text, { ...context, warn: () => {} }).tails.length === 2 * edgeCount;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
