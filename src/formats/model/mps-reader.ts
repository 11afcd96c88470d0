// MPS, free and fixed. docs/formats.md states the choices made where solvers disagree.
import type { Model } from '../../model/model.js';
import { InputError } from '../../support/errors.js';
import { Lines, splitFields } from '../input/lines.js';
import { quote, type Warn } from '../input/messages.js';
import { type DraftColumn, type DraftRow, LinearDraft, parseBound } from './linear-draft.js';

const SECTION = /^(NAME|OBJSENSE?|OBJNAME|ROWS|LAZYCONS|USERCUTS|COLUMNS|RHS|RANGES|BOUNDS|ENDATA)$/;
const SECTION_WITH_ARGUMENT = /^(NAME|OBJSENSE?|OBJNAME)$/;
const UNSUPPORTED_SECTION = /^(SOS|SETS|QUADOBJ|QMATRIX|QSECTION|QCMATRIX|CSECTION|INDICATORS|GENCONS|PWLOBJ)$/;
const BOUND_WITHOUT_VALUE = /^(FR|MI|PL|BV)$/;
const FIXED_FIELD_STARTS = [1, 4, 14, 24, 39, 49];

interface MpsRow extends DraftRow {
  readonly type: string;
  side: number;
  range?: number;
}

/** Only names with spaces tell the fixed form from the free one, and they always make the free reading fail. */
export function read(text: string, warn: Warn): Model {
  const attempts = [new MpsReader(text, splitFields), new MpsReader(text, fixedFields)];
  let furthest = { line: -1, error: new InputError() };
  for (const reader of attempts) {
    try {
      const draft = reader.read();
      reader.warnings.forEach((message) => {
        warn(message);
      });
      return draft.toModel(warn);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (reader.lines.number > furthest.line) furthest = { line: reader.lines.number, error };
    }
  }
  throw furthest.error;
}

function fixedFields(line: string): string[] {
  return FIXED_FIELD_STARTS.map((start, field) => line.slice(start, FIXED_FIELD_STARTS[field + 1]).trim()).filter(
    Boolean,
  );
}

class MpsReader {
  readonly lines: Lines;
  readonly warnings = new Set<string>();
  private readonly draft = new LinearDraft();
  private readonly rows = new Map<string, MpsRow>();
  /** The first vector named in each of RHS, RANGES and BOUNDS. */
  private readonly vectors = new Map<string, string>();
  private objectiveName: string | undefined;
  private section = '';
  private insideMarkers = false;

  constructor(
    text: string,
    private readonly split: (line: string) => string[],
  ) {
    this.lines = new Lines(text, /^\*/);
    if (/^\*SENSE:Maximize/.test(text)) {
      this.draft.sense = 'maximize';
      this.warnings.add('the objective is maximised, as the comment that PuLP put in the first line says');
    }
  }

  read(): LinearDraft {
    while (this.section !== 'ENDATA') {
      const line = this.lines.nextLine();
      if (line === undefined) throw this.lines.error('the file ends before ENDATA');
      const words = splitFields(line);
      if (words.length > 0 && !this.startsSection(line, words)) this.readData(this.split(line));
    }
    if (this.lines.next()?.[0] === 'NAME')
      throw this.lines.error('a second model, or a quadratic part, follows ENDATA');
    return this.finish();
  }

  private startsSection(line: string, words: readonly string[]): boolean {
    const keyword = words[0].toUpperCase();
    const atMargin = line.startsWith(words[0]);
    if (atMargin && words.length <= 2 && UNSUPPORTED_SECTION.test(keyword)) {
      throw this.lines.error(`section ${keyword} is not supported: the model must be linear`);
    }
    const takesArgument = SECTION_WITH_ARGUMENT.test(keyword) && (this.rows.size === 0 || words.length === 2);
    if (!SECTION.test(keyword) || (words.length > 1 && !takesArgument)) return false;
    this.section = keyword;
    if (words.length > 1) this.readData(words.slice(1));
    return true;
  }

  private readData(fields: string[]): void {
    const { section } = this;
    if (fields.length === 0) throw this.lines.error('the line has no fields in the fixed columns');
    if (section.startsWith('OBJSENS')) this.readSense(fields[0]);
    else if (section === 'OBJNAME') this.objectiveName = fields[0];
    else if (section === 'ROWS' || section === 'LAZYCONS' || section === 'USERCUTS') this.readRow(fields);
    else if (section === 'COLUMNS') this.readColumn(this.uncommented(fields));
    else if (section === 'RHS' || section === 'RANGES') this.readSides(this.uncommented(fields));
    else if (section === 'BOUNDS') this.readBound(fields);
    else if (section !== 'NAME') throw this.lines.error(`expected NAME or ROWS, found ${quote(fields[0])}`);
  }

  private uncommented(fields: string[]): string[] {
    return fields[3]?.startsWith('$') && !this.rows.has(fields[3]) ? fields.slice(0, 3) : fields;
  }

  private readSense(word: string): void {
    if (!/^(min|max)(imi[sz]e)?$/i.test(word)) throw this.lines.error(`expected MIN or MAX, found ${quote(word)}`);
    this.draft.sense = /^max/i.test(word) ? 'maximize' : 'minimize';
  }

  private readRow([letter, name, ...rest]: string[]): void {
    const type = letter.toUpperCase();
    if (!/^[NLGE]$/.test(type) || !name || (rest.length > 0 && !rest[0].startsWith('$'))) {
      throw this.lines.error('expected a row type (N, L, G or E) and a name');
    }
    if (this.rows.has(name)) throw this.lines.error(`row ${quote(name)} is declared twice`);
    const row: MpsRow = { name, type, side: 0, columns: [], coefficients: [], lower: -Infinity, upper: Infinity };
    this.rows.set(name, row);
    if (type === 'N') this.objectiveName ??= name;
    else this.draft.addRow(row);
  }

  private readColumn(fields: string[]): void {
    if (fields[1]?.toUpperCase() === "'MARKER'") {
      const marker = fields[2]?.toUpperCase();
      if (marker !== "'INTORG'" && marker !== "'INTEND'") throw this.lines.error("expected 'INTORG' or 'INTEND'");
      this.insideMarkers = marker === "'INTORG'";
      return;
    }
    if (fields.length !== 3 && fields.length !== 5) {
      throw this.lines.error('expected a column, then one or two pairs of a row and a number');
    }
    const column = this.draft.column(fields[0]);
    column.integer ||= this.insideMarkers;
    for (let field = 1; field < fields.length; field += 2) {
      const row = this.row(fields[field]);
      if (row.columns.at(-1) === column.position) {
        throw this.lines.error(`column ${quote(fields[0])} has two entries in row ${quote(row.name)}`);
      }
      this.draft.addTerm(row, column, this.lines.real(fields[field + 1], 'a coefficient'));
    }
  }

  private readSides(fields: string[]): void {
    if (fields.length < 2 || fields.length > 5)
      throw this.lines.error('expected one or two pairs of a row and a number');
    if (fields.length % 2 === 1 && !this.isFirstVector(fields.shift() as string)) return;
    for (let field = 0; field < fields.length; field += 2) {
      this.row(fields[field])[this.section === 'RHS' ? 'side' : 'range'] = this.bound(fields[field + 1]);
    }
  }

  private readBound([letters, ...rest]: string[]): void {
    const type = letters.toUpperCase();
    const { columns } = this.draft;
    const valueIsOptional = BOUND_WITHOUT_VALUE.test(type) || type === 'SC';
    const namesVector = rest.length > 2 || (rest.length === 2 && valueIsOptional && columns.has(rest[1]));
    if (rest.length > 3) throw this.lines.error('expected a bound type, a vector, a column and a number');
    if (namesVector && !this.isFirstVector(rest.shift() as string)) return;
    const column = columns.get(rest[0]);
    if (!column) throw this.lines.error(`column ${quote(rest[0])} does not occur in COLUMNS`);
    this.setBound(column, type, valueIsOptional && rest.length < 2 ? Infinity : this.bound(rest[1]));
  }

  private setBound(column: DraftColumn, type: string, value: number): void {
    if (type === 'LO' || type === 'LI') column.lower = value;
    else if (type === 'UP' || type === 'UI' || type === 'SC' || type === 'SI') column.upper = value;
    else if (type === 'FX') [column.lower, column.upper] = [value, value];
    else if (type === 'FR') [column.lower, column.upper] = [-Infinity, Infinity];
    else if (type === 'BV') [column.lower, column.upper] = [0, 1];
    else if (type === 'MI') column.lower = -Infinity;
    else if (type === 'PL') column.upper = Infinity;
    else throw this.lines.error(`unknown bound type ${quote(type)}`);
    column.integer ||= /^(LI|UI|SI|BV)$/.test(type);
    column.semiContinuous ||= type === 'SC' || type === 'SI';
  }

  private isFirstVector(name: string): boolean {
    const first = this.vectors.get(this.section) ?? name;
    this.vectors.set(this.section, first);
    if (name !== first) this.warnings.add(`${this.section} has several vectors; only ${quote(first)} was read`);
    return name === first;
  }

  private row(name: string): MpsRow {
    const row = this.rows.get(name);
    if (!row) throw this.lines.error(`row ${quote(name)} is not declared in ROWS`);
    return row;
  }

  private bound(field: string | undefined): number {
    const value = parseBound(field ?? '');
    if (Number.isNaN(value)) throw this.lines.error(`expected a number, found ${quote(field)}`);
    return value;
  }

  private finish(): LinearDraft {
    const { draft } = this;
    if (this.objectiveName !== undefined) {
      const objective = this.row(this.objectiveName);
      draft.objective = objective;
      draft.offset = -objective.side;
    }
    for (const row of this.rows.values()) [row.lower, row.upper] = sidesOf(row);
    for (const column of draft.columns.values()) {
      if (column.lower !== undefined) continue;
      if (column.integer) column.upper ??= 1;
      if (column.upper !== undefined && column.upper < 0) {
        column.lower = -Infinity;
        this.warnings.add('a negative upper bound without a lower bound makes that lower bound minus infinity');
      }
    }
    return draft;
  }
}

function sidesOf({ type, side, range }: MpsRow): [lower: number, upper: number] {
  const width = Math.abs(range ?? (type === 'E' ? 0 : Infinity));
  const extendsDown = type === 'L' || (type === 'E' && range !== undefined && range < 0);
  if (width === Infinity) return extendsDown ? [-Infinity, side] : [side, Infinity];
  return extendsDown ? [side - width, side] : [side, side + width];
}
