import type { Model } from '../../model/model.js';
import { type ExportRow, type LinearExport, linearExport } from './linear-export.js';

const LINE_LENGTH = 100;

export function write(model: Model): string {
  // Few readers of this format know ranges.
  const exported = linearExport(model, () => false);
  const { formulation, columnNames, rows, products, sets } = exported;
  const { sense, offset, columns } = formulation;
  // Naming every variable in the objective keeps their order, and those that no row mentions.
  let objective = columnNames.map((name, column) => `${signed(columns.cost[column])} ${name}`);
  const quadratic = products.map(
    ({ first, second, coefficient }) =>
      `${signed(2 * coefficient)} ${columnNames[first]} ${first === second ? '^2' : `* ${columnNames[second]}`}`,
  );
  if (quadratic.length > 0) objective = [...objective, '+ [', ...quadratic, '] / 2'];
  if (offset !== 0) objective.push(signed(offset));
  const integers = columnNames.filter((_, column) => columns.integer[column]);
  return [
    sense === 'maximize' ? 'Maximize' : 'Minimize',
    wrapped(['obj:', ...objective]),
    'Subject To',
    ...rows.map((row) =>
      wrapped([`${row.name}:`, ...conditionOf(row, exported), ...termsOf(row, exported), relationOf(row)]),
    ),
    'Bounds',
    ...columnNames.flatMap((name, column) => boundLine(name, columns.lower[column], columns.upper[column])),
    ...(integers.length > 0 ? ['Generals', wrapped(integers)] : []),
    ...(sets.length > 0 ? ['SOS'] : []),
    ...sets.map(({ name, type, columns: members }) =>
      wrapped([`${name}: S${type}::`, ...members.map((column, position) => `${columnNames[column]}:${position + 1}`)]),
    ),
    'End\n',
  ].join('\n');
}

function conditionOf({ indicator }: ExportRow, { columnNames }: LinearExport): string[] {
  return indicator ? [`${columnNames[indicator.column]} = ${indicator.value} ->`] : [];
}

function termsOf({ row }: ExportRow, { formulation: { rows }, columnNames }: LinearExport): string[] {
  const terms: string[] = [];
  for (let entry = rows.start[row]; entry < rows.start[row + 1]; entry++) {
    terms.push(`${signed(rows.value[entry])} ${columnNames[rows.index[entry]]}`);
  }
  return terms.length === 0 && columnNames.length > 0 ? [`0 ${columnNames[0]}`] : terms;
}

function relationOf({ lower, upper }: ExportRow): string {
  if (lower === upper) return `= ${lower}`;
  return upper === Infinity ? `>= ${lower}` : `<= ${upper}`;
}

function boundLine(name: string, lower: number, upper: number): string[] {
  if (upper === Infinity && lower === 0) return [];
  if (upper === Infinity) return [lower === -Infinity ? ` ${name} free` : ` ${name} >= ${lower}`];
  return [` ${lower === -Infinity ? '-inf' : lower} <= ${name} <= ${upper}`];
}

function signed(value: number): string {
  return `${value < 0 ? '-' : '+'} ${Math.abs(value)}`;
}

function wrapped(words: readonly string[]): string {
  const lines = [''];
  for (const word of words) {
    if (lines[lines.length - 1].length > LINE_LENGTH) lines.push(' ');
    lines[lines.length - 1] += ` ${word}`;
  }
  return lines.join('\n');
}
