// NetworkX ends each line of an edge list with the edge's attributes, as in `a b {'cost': 3}`.
import type { Attributes } from './attribute-weights.js';
import type { TableRow } from './table.js';

/** A row whose dictionary, which the delimiter may have cut up, is set apart from its cells. */
export function withDictionaryApart(cells: readonly string[], line: number): TableRow {
  if (cells[2]?.[0] !== '{' || !/^\{['}]/.test(cells[2]) || !cells.at(-1)?.endsWith('}')) return { cells, line };
  return { cells: cells.slice(0, 2), line, dictionary: cells.slice(2).join(', ') };
}

/** Enough of Python's syntax for numbers, also those that NumPy wraps as `np.float64(2.5)`. */
export function parseDictionary(text: string): Attributes {
  const entries = text.matchAll(/'([^']*)': ?(?:np\.\w+\()?(?:'([^']*)'|([^,)}]*))/g);
  return new Map(Array.from(entries, ([, name, quoted, plain]) => [name, quoted ?? plain]));
}
