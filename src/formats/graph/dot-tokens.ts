import type { InputError } from '../../support/errors.js';
import { errorAt, quote } from '../input/messages.js';

const BLANK = /\s+|\/\/.*|#.*|\/\*[\s\S]*?\*\//y;
const MARK = /--|->|[{}[\];,:=+]/y;
const WORD = /-?[\d.]+e[+-]\d+|-?[\w.\u0080-\uffff]+/iy;
const KEYWORD = /^(strict|graph|digraph|subgraph|node|edge)$/i;
const ESCAPES: Readonly<Record<string, string>> = { '\\"': '"', '\\\n': '' };

/** The tokens of a DOT file. */
export class DotTokens {
  /** Of the current token: `id`, a keyword in lower case, a mark, or empty at the end of the file. */
  kind = '';
  line = 1;
  private value = '';
  private position = 0;

  constructor(private readonly text: string) {
    this.advance();
  }

  /** Takes the current token if it is of that kind. */
  accept(kind: string): boolean {
    if (this.kind !== kind) return false;
    this.advance();
    return true;
  }

  expect(kind: string): void {
    if (!this.accept(kind)) throw this.unexpected(`"${kind}"`);
  }

  /** A name, a number or a text, which `+` may continue. */
  id(): string {
    let id = '';
    do {
      if (this.kind !== 'id') throw this.unexpected('a name or a value');
      id += this.value;
      this.advance();
    } while (this.accept('+'));
    return id;
  }

  unexpected(subject: string): InputError {
    const cause = this.kind === '' ? 'but the file is cut short' : `found ${quote(this.value)}`;
    return errorAt(this.line, `expected ${subject}, ${cause}`);
  }

  private advance(): void {
    while (this.match(BLANK) !== undefined);
    const mark = this.position < this.text.length ? this.match(MARK) : '';
    const word = mark ?? this.match(WORD);
    this.kind = mark ?? (word !== undefined && KEYWORD.test(word) ? word.toLowerCase() : 'id');
    this.value = word ?? (this.text[this.position] === '<' ? this.markup() : this.quoted());
  }

  /** Only a quote and a line end are escaped; other backslashes are for the drawing. */
  private quoted(): string {
    const { text, position: start } = this;
    if (text.startsWith('/*', start)) throw errorAt(this.line, 'a comment is not closed');
    if (text[start] !== '"') throw errorAt(this.line, `a name with ${quote(text[start])} needs quotes`);
    let end = start + 1;
    while (end < text.length && text[end] !== '"') end += text[end] === '\\' ? 2 : 1;
    if (end >= text.length) throw errorAt(this.line, 'a text is not closed');
    const content = this.takeUpTo(end + 1).slice(1, -1);
    return content.replace(/\\[\s\S]/g, (pair) => ESCAPES[pair] ?? pair);
  }

  private markup(): string {
    const { text, position: start } = this;
    for (let end = start, depth = 0; end < text.length; end++) {
      if (text[end] === '<') depth++;
      else if (text[end] === '>' && --depth === 0) return this.takeUpTo(end + 1).slice(1, -1);
    }
    throw errorAt(this.line, 'an HTML text is not closed');
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    return pattern.test(this.text) ? this.takeUpTo(pattern.lastIndex) : undefined;
  }

  private takeUpTo(end: number): string {
    const taken = this.text.slice(this.position, end);
    for (let at = taken.indexOf('\n'); at >= 0; at = taken.indexOf('\n', at + 1)) this.line++;
    this.position = end;
    return taken;
  }
}
