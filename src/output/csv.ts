import Papa from 'papaparse';
import type { AnyResult } from './result-document.js';

/** What a spreadsheet would run as a formula. A negative number is none. */
const FORMULA = /^(?!-\d+(\.\d+)?$)(\s*[=+\-@]|[\t\r\n])/;

/** One row for each vertex or variable; only a header without a solution. */
export function solutionCsv(solution: AnyResult['solution']): string {
  const text = Papa.unparse(rowsOf(solution), {
    newline: '\n',
    escapeFormulae: FORMULA,
    // Where these separate columns, an unquoted name could start a cell of its own.
    quotes: (cell: unknown) => /[;\t]/.test(String(cell)),
  });
  // Excel needs the mark to see UTF-8, and plain ASCII is better off without it.
  return `${/\P{ASCII}/u.test(text) ? '\ufeff' : ''}${text}\n`;
}

function rowsOf(solution: AnyResult['solution']): (string | number)[][] {
  if (solution === null) return [['name', 'value']];
  if ('values' in solution) return [['variable', 'value'], ...Object.entries(solution.values)];
  if ('vertices' in solution) return [['vertex'], ...solution.vertices.map((name) => [name])];
  return [['vertex', 'part'], ...solution.parts.flatMap((part, index) => part.map((name) => [name, index + 1]))];
}
