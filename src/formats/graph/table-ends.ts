// Guesses the columns with the ends of the edges, where neither an option nor a usual heading names them.
import { isWhole } from '../input/numbers.js';
import { ROW_NUMBER_HEADING } from './markers.js';
import { pairedHeadings } from './paired-headings.js';
import type { TableRow } from './table.js';
import { looksNumeric } from './table-numbers.js';

const VERTEX_STEM = /^[ _.-]?(node|vertex|bus)[ _.-]?(id|name)?[ _.-]?$/;

/** Arrows, and the relations that are usual in Cytoscape's SIF. */
const RELATION = /^(<?[-=]+>?|pp|pd|pr|rc|cr|gl|pm|mp|interacts([ _-]with)?)$/;

const OF_VERTEX = /^(#? ?id|label|name|timeset|size|colou?r|[xyz]|lat|lon|lng|latitude|longitude)$/i;

/** The `allowed` columns that may hold ends, likeliest first. One of the ends may be `named` already. */
export function likelyEnds(
  headings: readonly string[],
  body: readonly TableRow[],
  allowed: readonly number[],
  named: number | undefined,
): readonly number[] {
  const usable = allowed.filter((column) => !ROW_NUMBER_HEADING.test(headings[column]));
  const textual = usable.filter((column) => isTextual(body, column));
  const unpaired = [textual, usable].find(({ length }) => length > 1) ?? allowed;
  const pairs = pairedHeadings(headings).filter(
    ({ columns }) =>
      columns.every((column) => allowed.includes(column)) && (named === undefined || columns.includes(named)),
  );
  const certain = pairs.find(({ stem }) => named !== undefined || VERTEX_STEM.test(stem));
  if (certain) return certain.columns;
  // Columns of text outrank a pair of numbers, as in `home,away,goals1,goals2`, and any pair if they share names.
  if (textual.length > 1 && overlap(body, textual[0], textual[1])) return textual;
  const namesVertices = (column: number): boolean =>
    textual.includes(column) || (textual.length < 2 && body.every(({ cells }) => isWhole(cells[column] ?? '')));
  return pairs.find(({ columns }) => columns.every(namesVertices))?.columns ?? unpaired;
}

/** Whether the table seems to list vertices: it starts with their ids, and the likeliest `ends` only describe them. */
export function listsVertices(
  headings: readonly string[],
  body: readonly TableRow[],
  ends: readonly number[],
): boolean {
  const [source, target] = ends;
  if (!/^#? ?id$/i.test(headings[0])) return false;
  const isPaired = pairedHeadings(headings).some(({ columns }) => columns.includes(source));
  return !isPaired && !overlap(body, source, target) && ends.some((column) => OF_VERTEX.test(headings[column]));
}

/** Whether rows without headings have the form `A binds B`; `perhaps` if they might as well start with both ends. */
export function relationInMiddle(body: readonly TableRow[]): 'yes' | 'perhaps' | 'no' {
  if (body[0].cells.length < 3 || !isTextual(body, 1) || overlap(body, 0, 1)) return 'no';
  const [middle, last] = [valuesIn(body, 1), valuesIn(body, 2)];
  if ([...middle].every((value) => RELATION.test(value))) return 'yes';
  if (!isTextual(body, 2)) return middle.size === 1 && overlap(body, 0, 2) ? 'perhaps' : 'no';
  if (overlap(body, 0, 2)) return 'yes';
  return middle.size < last.size ? 'perhaps' : 'no';
}

function valuesIn(body: readonly TableRow[], column: number): Set<string> {
  return new Set(body.map(({ cells }) => cells[column]).filter(Boolean));
}

function isTextual(body: readonly TableRow[], column: number): boolean {
  return body.some(({ cells }) => cells[column] && !looksNumeric(cells[column]));
}

function overlap(body: readonly TableRow[], first: number, second: number): boolean {
  const values = valuesIn(body, first);
  return body.some(({ cells }) => values.has(cells[second]));
}
