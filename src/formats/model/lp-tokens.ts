import type { InputError } from '../../support/errors.js';
import { errorAt, quote } from '../input/messages.js';

export interface Token {
  readonly kind: 'section' | 'label' | 'number' | 'name' | 'sign' | 'relation' | 'other' | 'end-of-file';
  /** A section's canonical name, a relation as `<`, `>` or `=`, and anything else as written. */
  readonly text: string;
  readonly line: number;
  /** Where the next token may start. */
  readonly end: number;
}

const SECTIONS = {
  minimize: 'min|minimi[sz]e|minimum',
  maximize: 'max|maximi[sz]e|maximum',
  rows: 'subject[ \\t]+to|such[ \\t]+that|st\\.?|s\\.t\\.?|lazy[ \\t]+constraints|user[ \\t]+cuts',
  bounds: 'bounds?',
  unsupported: 'sos|general[ \\t]+constraints|pwl|pwlobj',
  integers: 'gen|generals?|integers?',
  binaries: 'bin|binary|binaries',
  semis: 'semi-continuous|semis?',
  end: 'end',
};

const alternatives = Object.values(SECTIONS).map((words) => `(${words})`);
/** A keyword counts only at the start of a line, and not where it is plainly a label or a variable. */
const SECTION = new RegExp(`(?:${alternatives.join('|')})(?=[\\s\\\\]|$)(?![ \\t]*([:<>=]|free\\b))`, 'iy');

const PATTERNS: readonly (readonly [Token['kind'], RegExp])[] = [
  ['sign', /[+\u2212]|-(?!>)/y],
  ['relation', /=[<>]|[<>]=?|==?|[≤≥]/y],
  ['label', /[^\s:+<>=\\]{1,255}[ \t]{0,255}:/y],
  ['number', /(\d+\.?\d*|\.\d+)(e[+-]?\d+)?|inf(inity)?(?=[\s<>=\\]|$)/iy],
  ['name', /[^\s.+\-*^<>=≤≥:[\]\\][^\s+\-*^<>=≤≥:\\]*/y],
  ['other', /->|\S/y],
];

/** The tokens of a file in the LP format. */
export class Tokens {
  /** The token that `take` returns next. Assign an earlier one to go back. */
  current: Token;
  /** The line of the token taken last. */
  lastLine = 0;

  constructor(private readonly text: string) {
    this.current = this.scan(0, 1, true);
  }

  take(): Token {
    const token = this.current;
    this.lastLine = token.line;
    this.current = this.scan(token.end, token.line, false);
    return token;
  }

  at(kind: Token['kind']): boolean {
    return this.current.kind === kind;
  }

  /** The text of the current token if it is of that kind, which takes it. */
  accept(kind: Token['kind']): string | undefined {
    return this.at(kind) ? this.take().text : undefined;
  }

  expect(kind: Token['kind'], subject: string): string {
    if (!this.at(kind)) throw this.unexpected(subject);
    return this.take().text;
  }

  unexpected(subject: string): InputError {
    const { kind, text, line } = this.current;
    if (kind === 'end-of-file') return errorAt(this.lastLine || 1, 'the file ends before "End"');
    if (kind === 'other' && /^(\[|\^|->)$/.test(text)) {
      return errorAt(line, 'quadratic terms and indicator constraints are not supported');
    }
    return errorAt(line, `expected ${subject}, found ${kind === 'section' ? 'the next section' : quote(text)}`);
  }

  private scan(from: number, fromLine: number, first: boolean): Token {
    const [start, line] = this.skipBlanks(from, fromLine);
    if (first || line > fromLine) {
      SECTION.lastIndex = start;
      const groups = SECTION.exec(this.text);
      const section = groups && Object.keys(SECTIONS).find((_, position) => groups[position + 1]);
      if (section) return { kind: 'section', text: section, line, end: SECTION.lastIndex };
    }
    for (const [kind, pattern] of PATTERNS) {
      pattern.lastIndex = start;
      if (!pattern.test(this.text)) continue;
      return { kind, text: canonical(kind, this.text.slice(start, pattern.lastIndex)), line, end: pattern.lastIndex };
    }
    return { kind: 'end-of-file', text: '', line, end: start };
  }

  private skipBlanks(from: number, fromLine: number): [position: number, line: number] {
    const { text } = this;
    let line = fromLine;
    let inComment = false;
    for (let position = from; position < text.length; position++) {
      const character = text[position];
      if (character === '\n') {
        line++;
        inComment = false;
      } else if (character === '\\') {
        inComment = true;
      } else if (!inComment && character !== ' ' && character.trim() !== '') {
        return [position, line];
      }
    }
    return [text.length, line];
  }
}

function canonical(kind: Token['kind'], text: string): string {
  if (kind === 'label') return text.slice(0, -1).trimEnd();
  if (kind !== 'relation') return text;
  if (/[<≤]/.test(text)) return '<';
  return /[>≥]/.test(text) ? '>' : '=';
}
