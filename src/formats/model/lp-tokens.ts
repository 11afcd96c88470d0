import type { InputError } from '../../support/errors.js';
import { errorAt, quote } from '../input/messages.js';
import { labelEnd, nameEnd } from './lp-names.js';

export interface Token {
  readonly kind: 'section' | 'label' | 'number' | 'name' | 'sign' | 'relation' | 'other' | 'end-of-file';
  /** A section's canonical name, a relation as `<`, `>` or `=`, and anything else as written. */
  readonly text: string;
  readonly line: number;
  readonly start: number;
  /** Where the next token may start. */
  readonly end: number;
}

/** Gurobi may follow the heading of its lazy constraints with their level. */
const LEVEL = '(?: -?\\d(?=[ \\t]*(?:[\\n\\\\]|$)))?';

/** The headings of each section. A space stands for any number of them. */
const SECTIONS = {
  'several objectives': '(?:min|max)\\w{0,5} multi-objectives?',
  minimize: 'min|minimi[sz]e|minimum',
  maximize: 'max|maximi[sz]e|maximum',
  rows: `subject to:?|such that|st\\.?|s\\.t\\.?|(?:lazy constraints|user cuts|delayed rows|model cuts)${LEVEL}`,
  bounds: 'bounds?',
  sets: 'sos[12]?',
  'general constraints': 'general constr(?:aint)?s?|gen cons|gencons',
  'piecewise linear functions': 'pwl|pwlobj',
  'semi-integer and partial integer sections': '(?:semi|partial)(?: |-)integers?',
  scenarios: 'scenario(?= \\S+[ \\t]*\\n)',
  integers: 'gen|generals?|ints?|integers?',
  binaries: 'bins?|binary|binaries',
  semis: 'semi(?: |-)continuous|semis?',
  end: 'end',
};

const HEADINGS = Object.values(SECTIONS).map((words) => `(${words.replace(/(?<!\[) /g, '[ \\t]+')})`);
/** A keyword does not count where it is plainly a label or a variable. */
const SECTION = new RegExp(`(?:${HEADINGS.join('|')})(?=[\\s\\\\]|$)(?![ \\t]*([:<>=]|free\\b))`, 'iy');
/** These sections list names, or nothing, so a sign after the keyword makes it a variable. */
const SECTIONS_WITHOUT_SIGNS = new Set(['integers', 'binaries', 'semis', 'end', 'sets']);
const SIGN_AHEAD = /[ \t]*[+-]/y;

const PATTERNS = {
  sign: /[+\u2212]|-(?!>)/y,
  relation: /=[<>]|<(?!->)=?|>=?|==?|[≤≥]/y,
  number: /\d+\/\d+(?!\S)|(\d+\.?\d*|\.\d+)(e[+-]?\d+)?|inf(inity)?(?=[\s<>=\\]|$)/iy,
  other: /<?->|\S/y,
};

/** Gurobi ends a name only at white space, and says so at the top of its files. */
const GUROBI_BANNER = /^\\ LP format - for model browsing/m;

const NON_LINEAR = 'this term is non-linear: only the objective may be quadratic, as in [ x ^ 2 + 2 x * y ] / 2';
const FAULT_BY_MARK = new Map([
  ['[', NON_LINEAR],
  ['^', NON_LINEAR],
  ['*', NON_LINEAR],
  ['->', 'an indicator constraint starts with a binary variable, "=", and 0 or 1'],
  ['<->', 'indicator constraints with "<->" are not supported; state each direction with "->"'],
]);

/** The tokens of a file in the LP format. */
export class Tokens {
  /** The token that `take` returns next. Assign an earlier one to go back. */
  current: Token;
  /** The line of the token taken last. */
  lastLine = 0;
  private readonly namesHoldSigns: boolean;

  constructor(readonly text: string) {
    this.namesHoldSigns = GUROBI_BANNER.test(text.slice(0, 500));
    this.current = this.scan(undefined);
  }

  take(): Token {
    const token = this.current;
    this.lastLine = token.line;
    this.current = this.scan(token);
    return token;
  }

  at(kind: Token['kind']): boolean {
    return this.current.kind === kind;
  }

  /** The text of the current token if it is of that kind, which takes it. */
  accept(kind: Token['kind']): string | undefined {
    return this.at(kind) ? this.take().text : undefined;
  }

  /** Takes the text that a sticky pattern matches at `from`, and all of the current token before that. */
  acceptText(pattern: RegExp, from = this.current.start): RegExpExecArray | undefined {
    pattern.lastIndex = from;
    const match = pattern.exec(this.text);
    if (!match) return undefined;
    this.current = { ...this.current, kind: 'other', end: pattern.lastIndex };
    this.take();
    return match;
  }

  /** Ends the current name before a closing bracket that it did not open, as in `y]/2`. */
  cutAtBracket(): void {
    const { kind, text, start } = this.current;
    if (kind !== 'name' || text.split(']').length <= text.split('[').length) return;
    const length = text.lastIndexOf(']');
    this.current = { ...this.current, text: text.slice(0, length), end: start + length };
  }

  expect(kind: Token['kind'], subject: string): string {
    if (!this.at(kind)) throw this.unexpected(subject);
    return this.take().text;
  }

  /** The current token as the file spells it. */
  get spelling(): string {
    return this.text.slice(this.current.start, this.current.end);
  }

  /** Keywords are looked for at the start of a line. This reads one elsewhere, for a caller that expects no name. */
  rereadAsSection(): void {
    this.current = this.sectionAt(this.current.start, this.current.line) ?? this.current;
  }

  rereadAsName(): void {
    this.current = { ...this.current, kind: 'name', text: this.spelling };
  }

  /** Whether only blanks and comments follow the current token. */
  get isLast(): boolean {
    return this.skipBlanks(this.current.end, 0)[0] === this.text.length;
  }

  unexpected(subject: string): InputError {
    const { kind, text, line } = this.current;
    if (kind === 'end-of-file') return errorAt(this.lastLine || 1, 'the file ends before "End"');
    const fault = kind === 'other' && FAULT_BY_MARK.get(text);
    if (fault) return errorAt(line, fault);
    const found = kind === 'section' ? 'the next section' : quote(text);
    const advice = kind === 'label' && line === this.lastLine ? "; a row's name cannot hold a space" : '';
    return errorAt(line, `expected ${subject}, found ${found}${advice}`);
  }

  private scan(previous: Token | undefined): Token {
    const { text } = this;
    const [start, line] = this.skipBlanks(previous?.end ?? 0, previous?.line ?? 1);
    const startsLine = line !== previous?.line;
    const section = startsLine && previous?.kind !== 'sign' && this.sectionAt(start, line);
    if (section) return section;
    const token = (kind: Token['kind'], end: number): Token | undefined =>
      end > start ? { kind, text: canonical(kind, text.slice(start, end)), line, start, end } : undefined;
    const matched = (kind: keyof typeof PATTERNS): Token | undefined => {
      PATTERNS[kind].lastIndex = start;
      return PATTERNS[kind].test(text) ? token(kind, PATTERNS[kind].lastIndex) : undefined;
    };
    return (
      matched('sign') ??
      matched('relation') ??
      token('label', labelEnd(text, start, startsLine)) ??
      matched('number') ??
      token('name', nameEnd(text, start, this.namesHoldSigns)) ??
      matched('other') ?? { kind: 'end-of-file', text: '', line, start, end: start }
    );
  }

  private sectionAt(start: number, line: number): Token | undefined {
    SECTION.lastIndex = start;
    const groups = SECTION.exec(this.text);
    const section = groups && Object.keys(SECTIONS).find((_, position) => groups[position + 1]);
    if (!section) return undefined;
    const end = SECTION.lastIndex;
    SIGN_AHEAD.lastIndex = end;
    if (SECTIONS_WITHOUT_SIGNS.has(section) && SIGN_AHEAD.test(this.text)) return undefined;
    return { kind: 'section', text: section, line, start, end };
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
