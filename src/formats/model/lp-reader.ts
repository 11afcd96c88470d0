// The LP format of CPLEX, which Gurobi, SCIP, HiGHS and GLPK write too.
import type { Model } from '../../model/model.js';
import { errorAt, quote, type Warn } from '../input/messages.js';
import { parseReal } from '../input/numbers.js';
import { type DraftTerms, LinearDraft, parseBound } from './linear-draft.js';
import { Tokens } from './lp-tokens.js';
import { UnusedNames } from './unused-names.js';

interface Sum extends DraftTerms {
  constant: number;
}

interface Range {
  lower?: number;
  upper?: number;
}

const MIRRORED: Readonly<Record<string, string>> = { '<': '>', '>': '<', '=': '=' };

export function read(text: string, warn: Warn): Model {
  return new LpReader(new Tokens(text)).read(warn).toModel(warn);
}

class LpReader {
  private readonly draft = new LinearDraft();
  private readonly binaries: string[] = [];
  private readonly unused = new UnusedNames();

  constructor(private readonly tokens: Tokens) {}

  read(warn: Warn): LinearDraft {
    const { tokens, draft } = this;
    this.readObjective();
    for (;;) {
      const section = tokens.expect('section', 'a sign or a section');
      if (section === 'end') break;
      while (!tokens.at('section')) this.readItem(section);
    }
    if (!tokens.at('end-of-file')) throw tokens.unexpected('nothing after "End"');
    for (const name of this.binaries) {
      const column = draft.column(name);
      column.integer = true;
      column.lower = Math.max(column.lower ?? 0, 0);
      column.upper = Math.min(column.upper ?? 1, 1);
    }
    this.unused.report(draft.columns.keys(), warn);
    return draft;
  }

  private readObjective(): void {
    const { tokens, draft } = this;
    const { kind, text: sense } = tokens.current;
    if (kind !== 'section' || (sense !== 'minimize' && sense !== 'maximize')) {
      throw tokens.unexpected('"Minimize" or "Maximize", as in the LP format of CPLEX');
    }
    tokens.take();
    tokens.accept('label');
    const objective = this.readSum();
    draft.sense = sense;
    draft.objective = objective;
    draft.offset = objective.constant;
  }

  private readItem(section: string): void {
    const { tokens, draft } = this;
    if (section === 'rows') this.readRow();
    else if (section === 'bounds') this.readBound();
    else if (section === 'binaries') this.binaries.push(this.readDeclaredName());
    else if (section === 'integers') draft.column(this.readDeclaredName()).integer = true;
    else if (section === 'semis') draft.column(this.readDeclaredName()).semiContinuous = true;
    else throw errorAt(tokens.lastLine, 'this section is not supported: the model must be linear, with one objective');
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
    const range: Range = {};
    const hasLeftSide = this.readLeftSide(range);
    const { columns, coefficients, constant } = this.readSum();
    if (!hasLeftSide || tokens.at('relation')) this.readRightSide(range);
    if (tokens.current.line === tokens.lastLine && !tokens.at('label') && !tokens.at('end-of-file')) {
      throw tokens.unexpected('the end of the constraint; its right-hand side must be one number');
    }
    const { lower = -Infinity, upper = Infinity } = range;
    this.draft.addRow({ name, columns, coefficients, lower: lower - constant, upper: upper - constant });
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
    return digits === undefined ? undefined : sign * parseBound(digits);
  }

  private readSigns(): number {
    let sign = 1;
    while (this.tokens.at('sign')) sign *= this.tokens.take().text === '+' ? 1 : -1;
    return sign;
  }

  private readSum(): Sum {
    const { tokens } = this;
    const sum: Sum = { columns: [], coefficients: [], constant: 0 };
    if (tokens.at('section') || tokens.at('relation')) return sum;
    do this.readTerm(sum);
    while (tokens.at('sign'));
    return sum;
  }

  private readTerm(sum: Sum): void {
    const { tokens } = this;
    const sign = this.readSigns();
    const digits = tokens.accept('number');
    const value = sign * (digits === undefined ? 1 : parseReal(digits));
    if (Number.isNaN(value)) throw errorAt(tokens.lastLine, `the coefficient ${quote(digits)} is not finite`);
    if (digits !== undefined && tokens.current.text === '*') tokens.take();
    else if (digits !== undefined && !tokens.at('name')) {
      sum.constant += value;
      return;
    }
    const name = tokens.expect('name', 'a number or a variable');
    if (/^(nan$|,\d)/i.test(name)) throw errorAt(tokens.lastLine, `${quote(`${digits ?? ''}${name}`)} is not a number`);
    this.unused.markUsed(name);
    this.draft.addTerm(sum, this.draft.column(name), value);
  }
}
