type Cell = string | number | null | undefined;

/** Three significant digits, but integers in full. */
export function figure(value: Cell): string {
  if (typeof value !== 'number') return value ?? '-';
  return Number.isInteger(value) || Math.abs(value) >= 100 ? value.toFixed(0) : value.toPrecision(3);
}

export function printRow(cells: readonly Cell[]): void {
  console.log(`| ${cells.map(figure).join(' | ')} |`);
}

/** Prints a Markdown table. Without rows, follow it with `printRow` as results arrive. */
export function printTable(header: readonly string[], rows: readonly (readonly Cell[])[] = []): void {
  console.log();
  for (const cells of [header, header.map(() => '---'), ...rows]) printRow(cells);
}

/** Prints whether a target holds. A missed `must` makes the script exit with 1. */
export function printTarget(kind: 'must' | 'aim', claim: string, holds: boolean, measured: string): void {
  console.log(`\n${holds ? 'met' : 'MISSED'} (${kind}): ${claim}: ${measured}`);
  if (kind === 'must' && !holds) process.exitCode = 1;
}

export function geometricMean(values: readonly number[], shift = 0): number {
  return Math.exp(values.reduce((total, value) => total + Math.log(value + shift), 0) / values.length) - shift;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}
