import type { InputError } from '../../support/errors.js';
import { errorAt, quote, type Warn } from './messages.js';
import { parseReal, parseWhole } from './numbers.js';

export const MAX_TITLE_LINES = 10;

/** Walks a text line by line, and words its faults with the line number. */
export class Lines {
  /** Of the current line, counted from 1. */
  number = 0;
  private position = 0;

  /** `comment` matches the trimmed lines to skip. */
  constructor(
    private readonly text: string,
    private readonly comment?: RegExp,
  ) {}

  /** The next line that is no comment, as it stands, even if blank. */
  nextLine(): string | undefined {
    while (this.position < this.text.length) {
      const lineBreak = this.text.indexOf('\n', this.position);
      const end = lineBreak < 0 ? this.text.length : lineBreak;
      const line = this.text.slice(this.position, end);
      this.position = end + 1;
      this.number++;
      if (!this.comment?.test(line.trimStart())) return line;
    }
    return undefined;
  }

  /** The fields of the next line that has any. */
  next(): string[] | undefined {
    for (let line = this.nextLine(); line !== undefined; line = this.nextLine()) {
      const fields = splitFields(line);
      if (fields.length > 0) return fields;
    }
    return undefined;
  }

  /** The fields of the remaining lines that have any. */
  *[Symbol.iterator](): Generator<string[]> {
    for (let fields = this.next(); fields; fields = this.next()) yield fields;
  }

  /** The fields of a line that must follow. */
  expect(subject: string): string[] {
    const fields = this.next();
    if (!fields) throw this.error(`the file ends before ${subject}`);
    return fields;
  }

  /** Like `expect`, but passes over title lines: those whose first field is no `opener`. */
  expectBelowTitle(subject: string, opener: RegExp, warn: Warn): string[] {
    const first = this.expect(subject);
    const notTitle = this.error(`expected ${subject}, found ${quote(first.join(' '))}`);
    let fields: string[] | undefined = first;
    for (let titles = 0; fields && titles <= MAX_TITLE_LINES; titles++, fields = this.next()) {
      if (opener.test(fields[0])) return fields;
      warn(skippedTitle(this.number, fields));
    }
    throw notTitle;
  }

  error(cause: string): InputError {
    return errorAt(Math.max(1, this.number), cause);
  }

  whole(field: string | undefined, subject: string): number {
    return this.checked(parseWhole(field ?? ''), field, subject);
  }

  real(field: string | undefined, subject: string): number {
    return this.checked(parseReal(field ?? ''), field, subject);
  }

  private checked(value: number, field: string | undefined, subject: string): number {
    if (Number.isNaN(value)) throw this.error(`expected ${subject}, found ${quote(field)}`);
    return value;
  }
}

export function skippedTitle(line: number, fields: readonly string[]): string {
  return `line ${line} was skipped as a title: ${quote(fields.join(' ').trim())}`;
}

/** The words of a line. */
export function splitFields(line: string): string[] {
  return line.match(/\S+/g) ?? [];
}
