// Headings that differ only in a mark for either end: `bus0` and `bus1`, `City A` and `City B`, `from_x` and `to_x`.

const WORDS = ['from to', 'source target', 'src dst', 'src tgt', 'start end', 'origin destination'];
const PREFIXES = [...WORDS, 'f t'].map((marks) => marks.split(' '));
const SUFFIXES = [...WORDS, '0 1', '1 2', 'a b', 'u v', 'i j'].map((marks) => marks.split(' '));

/** These come in pairs too, but name no vertices. */
const MEASURE = /\d$|(time|(?<![a-z])(date|year|lat|lon|lng|latitude|longitude|cost|weight|score|price))[^a-z]?$/;

export interface HeadingPair {
  readonly columns: readonly [number, number];
  /** What the two have in common, in lower case. */
  readonly stem: string;
}

/** From left to right. */
export function pairedHeadings(cells: readonly string[]): HeadingPair[] {
  const headings = cells.map((cell) => cell.replace(/^#/, '').toLowerCase());
  const columnOf = new Map(headings.map((heading, column) => [heading, column]));
  const pairs: HeadingPair[] = [];
  for (const [column, heading] of headings.entries()) {
    const consider = (stem: string, partner: string): void => {
      const other = columnOf.get(partner);
      const areNumbers = /^[-+.,\d]+$/.test(heading);
      if (other !== undefined && !areNumbers && !MEASURE.test(stem)) pairs.push({ columns: [column, other], stem });
    };
    for (const [first, second] of PREFIXES) {
      const stem = heading.slice(first.length);
      if (stem && heading.startsWith(first)) consider(stem, second + stem);
    }
    for (const [first, second] of SUFFIXES) {
      const stem = heading.slice(0, -first.length);
      if (heading.endsWith(first)) consider(stem, stem + second);
    }
  }
  return pairs;
}
