import { detectDelimiter } from './delimiter.js';
import { spacedTable } from './edge-list.js';
import type { Table } from './table.js';

/** The rows of a text, whether a delimiter or spaces separate its columns. */
export async function tableOf(text: string): Promise<Table> {
  const delimiter = detectDelimiter(text);
  return delimiter ? (await import('./csv.js')).delimitedTable(text, delimiter) : spacedTable(text);
}
