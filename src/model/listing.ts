// A model's parts as text.
import type { SparseRow } from './formulation.js';
import { formatProduct, formatRange, formatSum, type Term } from './notation.js';
import { type Indicator, isBinary, type OrderedSet, type Statement } from './statement.js';

export type NameOf = (column: number) => string;

export function formatRow({ index, value, lower, upper }: SparseRow, nameOf: NameOf, most = Infinity): string {
  return formatRange(
    formatSum(
      index.map((column, term): Term => [value[term], nameOf(column)]),
      0,
      most,
    ),
    lower,
    upper,
  );
}

export function formatIndicator({ column, value, row }: Indicator, nameOf: NameOf, most = Infinity): string {
  return `${nameOf(column)} = ${value} -> ${formatRow(row, nameOf, most)}`;
}

export function formatSet({ type, columns }: OrderedSet, nameOf: NameOf, most = Infinity): string {
  return `SOS${type}(${columns.slice(0, most).map(nameOf).join(', ')}${columns.length > most ? ', ...' : ''})`;
}

export function formatObjective({ formulation, products }: Statement, nameOf: NameOf, most = Infinity): string {
  const terms = products.map(
    ({ first, second, coefficient }): Term => [coefficient, formatProduct(nameOf(first), nameOf(second))],
  );
  formulation.columns.cost.forEach((cost, column) => {
    if (cost !== 0) terms.push([cost, nameOf(column)]);
  });
  return `${formulation.sense} ${formatSum(terms, formulation.offset, most)}`;
}

export function formatDomain({ formulation }: Statement, column: number, name: string): string {
  const { lower, upper, integer } = formulation.columns;
  if (isBinary(formulation, column) && lower[column] < upper[column]) return `${name} binary`;
  return `${formatRange(name, lower[column], upper[column])}${integer[column] ? ', integer' : ''}`;
}

/** A heading and its indented lines; nothing without any. */
export function section<Item>(
  heading: string,
  items: readonly Item[],
  text: (item: Item) => string,
  most: number,
): string[] {
  const lines = items.slice(0, most).map(text);
  if (items.length > most) lines.push(`... (${items.length - most} more)`);
  return lines.length > 0 ? [heading, ...lines.map((line) => `  ${line}`)] : [];
}
