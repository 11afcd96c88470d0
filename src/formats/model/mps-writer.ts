// Free MPS, aligned to the fixed columns as far as the names and numbers allow.
import type { Model } from '../../model/model.js';
import { type ExportRow, type LinearExport, linearExport } from './linear-export.js';

export function write(model: Model): string {
  const exported = linearExport(model, (lower, upper) => lower < upper && lower + (upper - lower) === upper);
  const { formulation, columnNames, rows } = exported;
  const { sense, offset, columns } = formulation;
  const ranges = rows.filter(({ lower, upper }) => lower < upper && upper - lower < Infinity);
  return [
    'NAME          model',
    ...(sense === 'maximize' ? ['OBJSENSE', '    MAX'] : []),
    'ROWS',
    line('N', 'obj'),
    ...rows.map((row) => line(typeOf(row), row.name)),
    'COLUMNS',
    ...columnLines(exported),
    'RHS',
    ...(offset === 0 ? [] : [line('', 'RHS', 'obj', -offset)]),
    ...rows.flatMap((row) => (sideOf(row) === 0 ? [] : [line('', 'RHS', row.name, sideOf(row))])),
    ...(ranges.length > 0 ? ['RANGES'] : []),
    ...ranges.map(({ name, lower, upper }) => line('', 'RNG', name, upper - lower)),
    'BOUNDS',
    ...columnNames.flatMap((name, column) =>
      boundLines(name, columns.lower[column], columns.upper[column], columns.integer[column] === 1),
    ),
    ...extensionLines(exported),
    'ENDATA\n',
  ].join('\n');
}

function extensionLines({ columnNames, rows, products, sets }: LinearExport): string[] {
  const section = (heading: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? [heading, ...lines] : [];
  const members = sets.flatMap(({ name, type, columns }) => [
    line(`S${type}`, name),
    ...columns.map((column, position) => line('', columnNames[column], String(position + 1))),
  ]);
  // One triangle of Q, for the objective x'Qx / 2.
  const entries = products
    .toSorted((a, b) => a.first - b.first || a.second - b.second)
    .map(({ first, second, coefficient }) =>
      line('', columnNames[first], columnNames[second], first === second ? 2 * coefficient : coefficient),
    );
  const conditions = rows.flatMap(({ name, indicator }) =>
    indicator ? [line('IF', name, columnNames[indicator.column], indicator.value)] : [],
  );
  return [...section('SOS', members), ...section('QUADOBJ', entries), ...section('INDICATORS', conditions)];
}

function typeOf({ lower, upper }: ExportRow): string {
  if (lower === upper) return 'E';
  return lower === -Infinity ? 'L' : 'G';
}

function sideOf({ lower, upper }: ExportRow): number {
  return lower === -Infinity ? upper : lower;
}

function columnLines({ formulation, columnNames, rows }: LinearExport): string[] {
  const { start, index, value } = formulation.rows;
  const { cost, integer } = formulation.columns;
  const entries = columnNames.map((name, column) => [line('', name, 'obj', cost[column])]);
  for (const { name, row } of rows) {
    for (let entry = start[row]; entry < start[row + 1]; entry++) {
      entries[index[entry]].push(line('', columnNames[index[entry]], name, value[entry]));
    }
  }
  const marker = (word: string): string => `${line('', 'MARKER', "'MARKER'").padEnd(39)}'${word}'`;
  return entries.flatMap((lines, column) => [
    ...(integer[column] && !integer[column - 1] ? [marker('INTORG')] : []),
    ...lines,
    ...(integer[column] && !integer[column + 1] ? [marker('INTEND')] : []),
  ]);
}

/** States every bound that readers default differently: those of integers, and a 0 below a negative upper bound. */
function boundLines(name: string, lower: number, upper: number, integer: boolean): string[] {
  if (lower === upper) return [line('FX', 'BND', name, lower)];
  if (lower === -Infinity && upper === Infinity) return [line('FR', 'BND', name)];
  const lines: string[] = [];
  if (lower === -Infinity) lines.push(line('MI', 'BND', name));
  else if (lower !== 0 || upper < 0) lines.push(line('LO', 'BND', name, lower));
  if (upper < Infinity) lines.push(line('UP', 'BND', name, upper));
  else if (integer) lines.push(line('PL', 'BND', name));
  return lines;
}

function line(type: string, first: string, second = '', value: number | '' = ''): string {
  return ` ${type.padEnd(2)} ${first.padEnd(8)}  ${second.padEnd(8)}  ${value}`.trimEnd();
}
