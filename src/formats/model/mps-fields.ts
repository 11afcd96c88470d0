// Splits the lines of an MPS file.

/** Counted from 0. Columns 73 to 80 of a punched card hold its sequence number. */
const FIXED_FIELD_STARTS = [1, 4, 14, 24, 39, 49, 72];

/** The fields of the fixed form that are not blank. */
export function fixedFields(line: string): string[] {
  const fields = FIXED_FIELD_STARTS.slice(1).map((end, field) => line.slice(FIXED_FIELD_STARTS[field], end).trim());
  return fields.filter(Boolean);
}

/** In the fixed form, a blank name repeats the one above. */
export function lacksFirstName(line: string): boolean {
  return line.search(/\S/) >= FIXED_FIELD_STARTS[2];
}

/** From field `from` on, `$` starts a comment unless it starts a known name. So does `*`, after a whole entry. */
export function withoutComment(fields: readonly string[], from: number, isName: (word: string) => boolean): string[] {
  const starts = (word: string, field: number): boolean =>
    (word[0] === '$' ? field >= from : word[0] === '*' && field >= 2) && !isName(word);
  const end = fields.findIndex(starts);
  return fields.slice(0, end < 0 ? fields.length : end);
}
