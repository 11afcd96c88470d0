import { printable } from '../output/terminal-text.js';

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 } as const;

export type Style = keyof typeof STYLES;

/** Colours only on a terminal, and never when NO_COLOR is set. */
export function styled(style: Style, text: string, stream: NodeJS.WriteStream = process.stdout): string {
  const plain = !stream.isTTY || process.env.NO_COLOR || process.env.TERM === 'dumb';
  return plain ? text : `\u001b[${STYLES[style]}m${text}\u001b[0m`;
}

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

/** JSON leaves some control characters raw; escaped, they are the same data and cannot drive a terminal. */
export function printJson(value: object): void {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  print(JSON.stringify(value).replace(/[\u007f-\u009f\u202a-\u202e\u2066-\u2069]/g, escaped));
}

export function printWarning(message: string): void {
  process.stderr.write(`${styled('yellow', 'warning:', process.stderr)} ${printable(message)}\n`);
}

export function printError(message: string): void {
  process.stderr.write(`${styled('red', 'error:', process.stderr)} ${printable(message)}\n`);
}

/** Lines of left-aligned columns. */
export function columns(rows: readonly (readonly string[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows) for (const [i, cell] of row.entries()) widths[i] = Math.max(widths[i] ?? 0, cell.length);
  return rows.map((row) =>
    row
      .map((cell, i) => cell.padEnd(widths[i]))
      .join('  ')
      .trimEnd(),
  );
}
