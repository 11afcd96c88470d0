// Edge lists in CSV and TSV.
import Papa from 'papaparse';
import { errorAt } from '../input/messages.js';
import type { ReadContext } from '../options.js';
import { DELIMITER_LINE, detectDelimiter } from './delimiter.js';
import type { GraphDraft } from './draft.js';
import { withDictionaryApart } from './python-dictionary.js';
import type { Table } from './table.js';
import { readEdgeTable } from './table-edges.js';

export function read(text: string, context: ReadContext): GraphDraft {
  const delimiter = context.format === 'tsv' ? '\t' : (detectDelimiter(text) ?? ',');
  return readEdgeTable(delimitedTable(text, delimiter), context);
}

export function delimitedTable(content: string, delimiter: string): Table {
  const text = content.replace(DELIMITER_LINE, '\n');
  const tidied = delimiter === '\t' ? text : withoutSpaceBeforeQuotes(text, delimiter);
  return {
    text,
    delimiter,
    walk(visit) {
      let line = 1;
      let rowStart = 0;
      Papa.parse<string[]>(tidied, {
        delimiter,
        newline: '\n',
        fastMode: false,
        step({ data, errors, meta }, parser) {
          if (errors.length > 0) throw errorAt(line, 'a quote is not closed, or text follows the closing one');
          const cells = data.map((cell) => cell.trim());
          const isComment = tidied[rowStart] !== '"' && looksLikeComment(cells);
          if (cells.some(Boolean) && !isComment && !visit(withDictionaryApart(cells, line))) parser.abort();
          rowStart = meta.cursor;
          line++;
          for (const cell of data) if (cell.includes('\n')) line += cell.split('\n').length - 1;
        },
      });
    },
  };
}

/** The parser sees a quote only at the very start of a cell. */
function withoutSpaceBeforeQuotes(text: string, delimiter: string): string {
  return text.replace(new RegExp(`(^|[${delimiter}]) {1,40}(?="[^"\\n]+" *([${delimiter}]|$))`, 'gm'), '$1');
}

/** A name may start with `#`, so a comment has a space after it or stands alone. */
function looksLikeComment(cells: readonly string[]): boolean {
  return /^[#%] /.test(cells[0]) || (/^[#%]/.test(cells[0]) && !cells.slice(1).some(Boolean));
}
