// The LP format of CPLEX, which Gurobi, SCIP, HiGHS and GLPK write too.
import type { Model } from '../../model/model.js';
import type { InputError } from '../../support/errors.js';
import { errorAt, quote, type Warn } from '../input/messages.js';
import { parseReal } from '../input/numbers.js';
import { type DraftRow, type DraftTerms, LinearDraft, parseBound } from './linear-draft.js';
import { looksLikeArithmetic } from './lp-names.js';
import { acceptSet } from './lp-sets.js';
import { type Token, Tokens } from './lp-tokens.js';
import { UnusedNames } from './unused-names.js';

interface Sum extends DraftTerms {
  constant: number;
}

interface Range {
  lower?: number;
  upper?: number;
}

const MIRRORED: Readonly<Record<string, string>> = { '<': '>', '>': '<', '=': '=' };

const LISTS = new Set(['binaries', 'integers', 'semis']);
const SUPPORTED_SECTIONS = new Set([...LISTS, 'rows', 'bounds', 'sets']);

/** The end of an objective's quadratic part, and what it is divided by. */
const CLOSING = /\](?:\s*\/\s*(2)(?:\.0*)?(?![\d.]))?/y;

export function read(text: string, warn: Warn): Model {
  return new LpReader(new Tokens(text), warn).read().toModel(warn);
}

class LpReader {
  private readonly draft = new LinearDraft();
  private readonly binaries: string[] = [];
  private readonly unused = new UnusedNames();
  /** The first variable whose name looks like a formula. */
  private oddName: Token | undefined;
  /** The first variable with a minus sign directly between it and the next term. */
  private hyphenated: Token | undefined;
  private hasSpacedSigns = false;

  constructor(
    private readonly tokens: Tokens,
    private readonly warn: Warn,
  ) {}

  read(): LinearDraft {
    const { tokens, draft, warn } = this;
    this.readObjective();
    for (;;) {
      const section = tokens.expect('section', 'a sign or a section');
      if (section === 'end') break;
      if (!SUPPORTED_SECTIONS.has(section)) throw this.unsupported(section);
      while (!this.atSection(section)) this.readItem(section);
    }
    if (!tokens.at('end-of-file')) throw tokens.unexpected('nothing after "End"');
    for (const name of this.binaries) {
      const column = draft.column(name);
      column.integer = true;
      column.lower = Math.max(column.lower ?? 0, 0);
      column.upper = Math.min(column.upper ?? 1, 1);
    }
    this.unused.report(draft.columns.keys(), warn);
    this.reportDoubtfulNames();
    return draft;
  }

  private unsupported(section: string): InputError {
    const feature = section.endsWith('imize') ? 'several objectives' : section;
    return errorAt(this.tokens.lastLine, `${feature} are not supported`);
  }

  /** Between two items, a keyword opens a section even within a line, unless a variable has that name. */
  private atSection(current: string): boolean {
    const { tokens, draft } = this;
    if (tokens.at('name') && !draft.columns.has(tokens.spelling)) tokens.rereadAsSection();
    else if (tokens.at('section') && LISTS.has(current) && draft.columns.has(tokens.spelling) && !tokens.isLast) {
      this.warn(`line ${tokens.current.line}: ${quote(tokens.spelling)} was read as a variable, not as a heading`);
      tokens.rereadAsName();
    }
    return tokens.at('section');
  }

  private reportDoubtfulNames(): void {
    const { oddName, hyphenated, warn } = this;
    if (oddName) {
      const reason = 'the LP format has no parentheses, division or functions';
      warn(`line ${oddName.line}: ${quote(oddName.text)} was read as the name of a variable; ${reason}`);
    }
    if (hyphenated && this.hasSpacedSigns) {
      warn(
        `line ${hyphenated.line}: the "-" after ${quote(hyphenated.text)} was read as a minus, not as part of a name`,
      );
    }
  }

  private readObjective(): void {
    const { tokens, draft } = this;
    const { kind, text: sense } = tokens.current;
    if (sense === 'several objectives') throw this.unsupported(tokens.take().text);
    if (/^\s*(\/[*/]|(min|max)\w*:)/i.test(tokens.text) && tokens.text.includes(';')) {
      throw errorAt(tokens.current.line, 'the LP format of lp_solve is not supported; convert it with lp_solve -wfmps');
    }
    if (kind !== 'section' || (sense !== 'minimize' && sense !== 'maximize')) {
      throw tokens.unexpected('"Minimize" or "Maximize", as in the LP format of CPLEX');
    }
    tokens.take();
    tokens.accept('label');
    const objective = this.readSum(true);
    draft.sense = sense;
    draft.objective = objective;
    draft.offset = objective.constant;
    tokens.rereadAsSection();
  }

  private readItem(section: string): void {
    const { draft } = this;
    const set = (section === 'rows' || section === 'sets') && acceptSet(this.tokens, (name) => this.usedColumn(name));
    if (set) draft.sets.push(set);
    else if (section === 'sets') throw this.tokens.unexpected('a set such as "name: S1:: x:1 y:2"');
    else if (section === 'rows') this.readRow();
    else if (section === 'bounds') this.readBound();
    else if (section === 'binaries') this.binaries.push(this.readDeclaredName());
    else if (section === 'integers') draft.column(this.readDeclaredName()).integer = true;
    else draft.column(this.readDeclaredName()).semiContinuous = true;
  }

  /** The variable that a bound or a type is for. */
  private readDeclaredName(): string {
    const name = this.tokens.expect('name', 'a variable');
    if (!this.draft.columns.has(name)) this.unused.add(name, this.tokens.lastLine);
    return name;
  }

  private readRow(): void {
    const { tokens } = this;
    const name = tokens.accept('label');
    const indicator = this.acceptIndicator();
    const range: Range = {};
    const hasLeftSide = this.readLeftSide(range);
    const { columns, coefficients, constant } = this.readSum();
    if (!hasLeftSide || tokens.at('relation')) this.readRightSide(range);
    const isOver = tokens.current.line > tokens.lastLine || tokens.at('label') || tokens.at('end-of-file');
    if (!isOver && !this.atSection('rows')) {
      throw tokens.unexpected('the end of the constraint; its right-hand side must be one number');
    }
    const { lower = -Infinity, upper = Infinity } = range;
    this.draft.addRow({ name, indicator, columns, coefficients, lower: lower - constant, upper: upper - constant });
  }

  /** Reads `variable = 0 ->` or `variable = 1 ->`, if that is what comes next. */
  private acceptIndicator(): DraftRow['indicator'] {
    const { tokens } = this;
    const { kind, text, end } = tokens.current;
    const match = kind === 'name' ? tokens.acceptText(/\s*==?\s*([01])(?:\.0*)?\s*->/y, end) : undefined;
    return match && { column: this.usedColumn(text), value: match[1] === '1' ? 1 : 0 };
  }

  private usedColumn(name: string): number {
    this.unused.markUsed(name);
    return this.draft.column(name).position;
  }

  private readBound(): void {
    const { tokens } = this;
    const range: Range = {};
    const hasLeftSide = this.readLeftSide(range);
    const column = this.draft.column(this.readDeclaredName());
    if (!hasLeftSide && tokens.current.text.toLowerCase() === 'free') {
      tokens.take();
      Object.assign(range, { lower: -Infinity, upper: Infinity });
    } else if (!hasLeftSide || tokens.at('relation')) {
      this.readRightSide(range);
    }
    Object.assign(column, range);
  }

  /** Reads `number relation`, if that is what comes next and more than one number follows it. */
  private readLeftSide(range: Range): boolean {
    const { tokens } = this;
    const start = tokens.current;
    const value = this.acceptSide();
    const relation = value === undefined ? undefined : tokens.accept('relation');
    if (value === undefined || relation === undefined) {
      tokens.current = start;
      return false;
    }
    const rest = tokens.current;
    const isBareNumber = this.acceptSide() !== undefined && tokens.current.line > tokens.lastLine;
    tokens.current = isBareNumber ? start : rest;
    if (!isBareNumber) this.restrict(range, MIRRORED[relation], value);
    return !isBareNumber;
  }

  private readRightSide(range: Range): void {
    const relation = this.tokens.expect('relation', 'a sign, or <=, >= or =');
    const value = this.acceptSide();
    if (value === undefined) throw this.tokens.unexpected('a number as the right-hand side');
    this.restrict(range, relation, value);
  }

  private restrict(range: Range, relation: string, value: number): void {
    const sides = { '<': ['upper'], '>': ['lower'] }[relation] ?? ['lower', 'upper'];
    for (const side of sides as (keyof Range)[]) {
      if (side in range) throw errorAt(this.tokens.lastLine, 'the two relations of a range must point the same way');
      if (Number.isNaN(value) || value === (side === 'lower' ? Infinity : -Infinity)) {
        throw errorAt(this.tokens.lastLine, `no number can meet this ${side} bound`);
      }
      range[side] = value;
    }
  }

  private acceptSide(): number | undefined {
    const sign = this.readSigns();
    const digits = this.tokens.accept('number');
    return digits === undefined ? undefined : sign * parseNumber(digits, parseBound);
  }

  private readSigns(): number {
    let sign = 1;
    while (this.tokens.at('sign')) sign *= this.tokens.take().text === '+' ? 1 : -1;
    return sign;
  }

  private readSum(isObjective = false): Sum {
    const { tokens } = this;
    const sum: Sum = { columns: [], coefficients: [], constant: 0 };
    if (tokens.at('section') || tokens.at('relation')) return sum;
    do this.readTerm(sum, isObjective);
    while (tokens.at('sign'));
    return sum;
  }

  /** After its opening bracket. CPLEX and Gurobi divide an objective's products by 2; without that, they count in full. */
  private readProducts(sign: number): void {
    const { tokens } = this;
    const factor = (): number => {
      tokens.cutAtBracket();
      return this.usedColumn(tokens.expect('name', 'a variable'));
    };
    const products: [first: number, second: number, coefficient: number][] = [];
    let closing = tokens.acceptText(CLOSING);
    for (; !closing; closing = tokens.acceptText(CLOSING)) {
      if (products.length > 0 && !tokens.at('sign')) throw tokens.unexpected('a sign or "]"');
      const coefficient = this.readSigns() * parseNumber(tokens.accept('number') ?? '1', parseReal);
      if (Number.isNaN(coefficient)) throw errorAt(tokens.lastLine, 'the coefficient of a product is not finite');
      const first = factor();
      const isSquare = tokens.acceptText(/\^[ \t]*2(?:\.0*)?(?![\d.])/y);
      if (!isSquare && !tokens.acceptText(/\*/y)) throw tokens.unexpected('"^ 2" or "*" in the quadratic part');
      products.push([first, isSquare ? first : factor(), coefficient]);
    }
    for (const [first, second, coefficient] of products)
      this.draft.addProduct(first, second, (sign * coefficient) / Number(closing[1] ?? 1));
  }

  private readTerm(sum: Sum, isObjective: boolean): void {
    const { tokens } = this;
    const sign = this.readSigns();
    if (isObjective && tokens.acceptText(/\[/y)) {
      this.readProducts(sign);
      return;
    }
    const digits = tokens.accept('number');
    const value = sign * (digits === undefined ? 1 : parseNumber(digits, parseReal));
    if (Number.isNaN(value)) throw errorAt(tokens.lastLine, `the coefficient ${quote(digits)} is not finite`);
    if (digits !== undefined && tokens.current.text === '*') tokens.take();
    else if (digits !== undefined && !this.atFactor()) {
      sum.constant += value;
      return;
    }
    const token = tokens.current;
    const name = tokens.expect('name', 'a number or a variable');
    this.noteSpelling(token);
    if (/^(nan$|,\d)/i.test(name)) throw errorAt(tokens.lastLine, `${quote(`${digits ?? ''}${name}`)} is not a number`);
    this.unused.markUsed(name);
    this.draft.addTerm(sum, this.draft.column(name), value);
  }

  /** Whether a variable follows a number, rather than the heading after a constant. */
  private atFactor(): boolean {
    const { tokens } = this;
    if (/^(subject|such)$/i.test(tokens.current.text)) tokens.rereadAsSection();
    return tokens.at('name');
  }

  private noteSpelling(name: Token): void {
    const { text, current: next } = this.tokens;
    if (!this.oddName && !this.draft.columns.has(name.text) && looksLikeArithmetic(name.text)) this.oddName = name;
    if (next.kind !== 'sign') return;
    if (next.start > name.end) this.hasSpacedSigns = true;
    else if (next.text === '-' && /\S/.test(text[next.end] ?? '')) this.hyphenated ??= name;
  }
}

/** SCIP writes the numbers of an exact model as fractions. */
function parseNumber(digits: string, parse: (text: string) => number): number {
  if (!digits.includes('/')) return parse(digits);
  const [numerator, denominator] = digits.split('/').map(parseReal);
  return denominator > 0 ? numerator / denominator : NaN;
}
