// NumPy, Netzschleuder and SNAP put a table's headings in a comment, where prose may stand as well.
import { Lines } from '../input/lines.js';
import type { ReadContext } from '../options.js';
import { HEADINGS, headed, LIST_COMMENT } from './markers.js';
import { pairedHeadings } from './paired-headings.js';
import type { TableRow } from './table.js';
import { looksNumeric } from './table-numbers.js';

const MAX_COMMENT_LENGTH = 1 << 14;

/** A comment need not use the delimiter of its table. */
const SEPARATORS = ['\t', ';', '|', ',', / +/];

export interface CommentedHeader extends TableRow {
  /** False if only the number of its words speaks for it. */
  readonly isCertain: boolean;
}

/** Of the comments above a table's first row, the last that has a heading for each of its cells. */
export function commentedHeader(text: string, first: TableRow, context: ReadContext): CommentedHeader | undefined {
  const lines = new Lines(text);
  let best: CommentedHeader | undefined;
  for (let line = lines.nextLine(); line !== undefined && lines.number < first.line; line = lines.nextLine()) {
    if (line.length > MAX_COMMENT_LENGTH || !LIST_COMMENT.test(line.trimStart())) continue;
    // The label is one such as `Columns:`.
    const content = line.replace(/^\s*[#%/]+\s*(\w[\w ]{0,20}:\s+)?/, '').trim();
    const separator = SEPARATORS.find((candidate) => content.split(candidate).length === first.cells.length);
    if (!separator) continue;
    const cells = content.split(separator).map((cell) => cell.trim().replace(/^["'<[](.*)["'>\]]$/, '$1'));
    const isSpaced = typeof separator !== 'string';
    if (areHeadings(cells, isSpaced, context)) {
      best = { cells, line: lines.number, isCertain: true };
    } else if (!best?.isCertain && cells.length > 2 && cells.every((cell) => /^\p{L}/u.test(cell))) {
      // Prose has a space after a comma.
      best = { cells, line: lines.number, isCertain: !isSpaced && !content.includes(`${separator} `) };
    }
  }
  return best;
}

function areHeadings(cells: readonly string[], isSpaced: boolean, context: ReadContext): boolean {
  const options = [context.source, context.target, context.weight];
  if (options.some((option) => option && !looksNumeric(option) && headed(cells, 'source', option) >= 0)) return true;
  const [source, target] = [headed(cells, 'source'), headed(cells, 'target')];
  // Between spaces, `from Oslo to Bergen` is a sentence.
  if (source >= 0 && target >= 0) return !isSpaced || Math.abs(source - target) === 1;
  if (cells.slice(0, 2).some(looksNumeric)) return false;
  // `graph with weights` is prose too, and the third column has the weights anyway.
  const hasWeight = cells.slice(isSpaced ? 3 : 0).some((cell) => HEADINGS.weight.test(cell));
  return hasWeight || /^(id|index)$/i.test(cells[0]) || pairedHeadings(cells).length > 0;
}
