import { Lines } from '../input/lines.js';

const SAMPLE_LENGTH = 1 << 16;

/** In order of precedence: a file with semicolons has commas in its numbers, but not the other way round. */
const DELIMITERS = ['\t', ';', '|', ','];

/** Separated by spaces, with a comma only in the weight or in the attributes that NetworkX writes. */
const SPACED_EDGE = /^ *[^\s,;|]+ +[^\s,;|]+ +([-+\u2212]?[\d.]+(,[\d.]+)?|\{.*\}) *$/;

/** The line with which a spreadsheet names its delimiter. */
export const DELIMITER_LINE = /^"?sep=([\t,;:|])"?\n/i;

/** The delimiter of a table; none if only spaces separate its columns. */
export function detectDelimiter(text: string): string | undefined {
  const stated = DELIMITER_LINE.exec(text)?.[1];
  if (stated) return stated;
  const lines = new Lines(text.slice(0, SAMPLE_LENGTH).replace(/"[^"]*"/g, 'text'), /^([#%] |$)/);
  const sample: string[] = [];
  for (let line = lines.nextLine(); line !== undefined; line = lines.nextLine()) {
    sample.push(SPACED_EDGE.test(line) ? '' : line.trim());
  }
  const counts = DELIMITERS.map((delimiter) => sample.filter((line) => line.includes(delimiter)).length);
  const most = Math.max(...counts);
  return most > sample.length / 3 ? DELIMITERS[counts.indexOf(most)] : undefined;
}
