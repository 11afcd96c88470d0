import Papa from 'papaparse';
import { REFERENCE_VERTEX } from '../formats/graph/qubo-answer.js';
import type { Partition } from '../problems/problem.js';
import { picksVertices, type ResultDocument, type Values } from './result-document.js';

type Answer = Pick<ResultDocument, 'problem' | 'solution' | 'qubo'>;
type Row = (string | number)[];

/** What a spreadsheet would run as a formula. A negative number is none. */
const FORMULA = /^(?!-\d+(\.\d+)?$)(\s*[=+\-@]|[\t\r\n])/;

/** One row for each vertex or variable; only a header without a solution. */
export function solutionCsv(answer: Answer): string {
  const text = Papa.unparse([headerOf(answer), ...rowsOf(answer)], {
    newline: '\n',
    escapeFormulae: FORMULA,
    // Where these separate columns, an unquoted name could start a cell of its own.
    quotes: (cell: unknown) => /[;\t]/.test(String(cell)),
  });
  // Excel needs the mark to see UTF-8, and plain ASCII is better off without it.
  return `${/\P{ASCII}/u.test(text) ? '\ufeff' : ''}${text}\n`;
}

function headerOf({ problem, qubo }: Answer): Row {
  if (qubo || problem === 'model') return ['variable', 'value'];
  return picksVertices(problem) ? ['vertex'] : ['vertex', 'part'];
}

function rowsOf({ solution, qubo }: Answer): Row[] {
  if (solution === null) return [];
  if ('values' in solution) return valueRows(solution);
  if ('vertices' in solution) return solution.vertices.map((name) => [name]);
  if (qubo) return quboRows(solution);
  return solution.parts.flatMap((part, index) => part.map((name) => [name, index + 1]));
}

/** A matrix gives its upper triangle, under the names that its entries have in the model. */
function valueRows({ values, matrices = {} }: Values): Row[] {
  const entries = Object.entries(matrices).flatMap(([name, rows]) =>
    rows.flatMap((row, i) => row.slice(i).map((value, offset) => [`${name}[${i},${i + offset}]`, value])),
  );
  return [...Object.entries(values), ...entries];
}

function quboRows({ parts }: Partition): Row[] {
  return parts
    .flatMap((part) => {
      const value = part.includes(REFERENCE_VERTEX) ? 0 : 1;
      return part.filter((name) => name !== REFERENCE_VERTEX).map((name) => [name, value]);
    })
    .sort(([a], [b]) => Number(a) - Number(b));
}
