// MPS, free and fixed. docs/formats.md states the choices made where solvers disagree.
import type { Model } from '../../model/model.js';
import { InputError } from '../../support/errors.js';
import { Lines, splitFields } from '../input/lines.js';
import { counted, quote, type Warn } from '../input/messages.js';
import { isReal } from '../input/numbers.js';
import { type DraftColumn, type DraftRow, type DraftSet, LinearDraft, parseBound } from './linear-draft.js';
import { EXTENSION_SECTION, MpsExtensions } from './mps-extensions.js';
import { fixedFields, lacksFirstName, withoutComment } from './mps-fields.js';
import { UnusedNames } from './unused-names.js';

const ROW_SECTION = /^(ROWS|LAZYCONS|USERCUTS|DELAYEDROWS|MODELCUTS)$/;
const DATA_SECTION = /^(COLUMNS|RHS|RANGES|BOUNDS|ENDATA)$/;
const SECTION_WITH_ARGUMENT = /^(NAME|OBJSENSE?|OBJNAME)$/;
const NON_LINEAR_ROWS = 'non-linear rows; only the objective may be quadratic';
const UNSUPPORTED_SECTIONS: readonly (readonly [RegExp, feature: string])[] = [
  [/^QCMATRIX$/, NON_LINEAR_ROWS],
  [/^CSECTION$/, 'cones'],
  [/^GENCONS$/, 'general constraints'],
  [/^(PWLOBJ|PWLNAM|PWLCON)$/, 'piecewise linear functions'],
  [/^SCENARIOS$/, 'scenarios'],
];
const MAX_WARNINGS = 20;
const BOUND_TYPE = /^(LO|LI|UP|UI|SC|SI|FX|FR|BV|MI|PL)$/;
const BOUND_WITHOUT_VALUE = /^(FR|MI|PL|BV)$/;

interface MpsRow extends DraftRow {
  readonly type: string;
  side?: number;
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

class MpsReader {
  readonly lines: Lines;
  readonly warnings = new Set<string>();
  private readonly draft = new LinearDraft();
  private readonly rows = new Map<string, MpsRow>();
  private readonly unused = new UnusedNames();
  /** The first and the latest vector named in the current section. */
  private vectors: { readonly first: string; readonly latest: string } | undefined;
  private latestColumn: string | undefined;
  private objectiveName: string | undefined;
  private section = '';
  private insideMarkers = false;
  /** The set whose markers enclose the current column. */
  private markedSet: DraftSet | undefined;
  private readonly extensions: MpsExtensions;

  constructor(
    text: string,
    private readonly split: (line: string) => string[],
  ) {
    this.lines = new Lines(text);
    this.extensions = new MpsExtensions(this.lines, this.draft, (name) => this.row(name));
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
      if (words.length > 0 && !this.isComment(line, words) && !this.startsSection(line, words)) this.readData(line);
    }
    this.checkRemainder();
    return this.finish();
  }

  private checkRemainder(): void {
    for (const [word] of this.lines) {
      if (word.startsWith('*')) continue;
      if (word === 'NAME') throw this.lines.error('a second model, or a quadratic part, follows ENDATA');
      if (EXTENSION_SECTION.test(word.toUpperCase())) throw this.lines.error(`section ${word} must come before ENDATA`);
      this.refuseUnsupported(word.toUpperCase());
      this.warn(`${quote(word)} and all else after ENDATA was skipped`);
      return;
    }
  }

  private warn(message: string): void {
    if (this.warnings.size < MAX_WARNINGS) this.warnings.add(`line ${this.lines.number}: ${message}`);
  }

  /** A star in column 1 starts a comment. Further right it starts a name, such as the `*RHS*` of Xpress, if one fits. */
  private isComment(line: string, words: readonly string[]): boolean {
    const [first, second] = words;
    if (first === '$') return true;
    if (!first.startsWith('*')) return false;
    const holdsEntries = /^(COLUMNS|RHS|RANGES)$/.test(this.section);
    const fits = holdsEntries && [first, second].some((word) => this.rows.has(word));
    if (line.startsWith('*')) {
      if (fits && /^\*\w+\*$/.test(first)) this.warn(`${quote(first)} starts in column 1, so the line is a comment`);
      return true;
    }
    if (fits || (holdsEntries && /^\*\w+\*$/.test(first))) return false;
    if (this.section === 'OBJNAME' && words.length === 1) return false;
    if (words.some(isReal)) this.warn('the line was skipped as a comment, though its star is not in column 1');
    return true;
  }

  private startsSection(line: string, words: readonly string[]): boolean {
    const [heading, ...rest] = withoutComment(words, 1, (word) => this.section === '' || this.rows.has(word));
    const keyword = heading.toUpperCase();
    if (line.startsWith(heading) && rest.length < (keyword === 'CSECTION' ? 4 : 2)) this.refuseUnsupported(keyword);
    if (EXTENSION_SECTION.test(keyword) && (line.startsWith(heading) ? rest.length < 2 : rest.length === 0)) {
      if (keyword === 'QSECTION' && rest[0] && rest[0] !== this.objectiveName) {
        throw this.lines.error(`section QSECTION is for row ${quote(rest[0])}: a model cannot hold ${NON_LINEAR_ROWS}`);
      }
      this.section = keyword;
      return true;
    }
    const isHeading = SECTION_WITH_ARGUMENT.test(keyword)
      ? this.rows.size === 0 || words.length <= 2
      : // Gurobi may give the level of its lazy constraints.
        (ROW_SECTION.test(keyword) && /^(-?\d)?$/.test(rest.join(' '))) || (DATA_SECTION.test(keyword) && !rest[0]);
    if (!isHeading || (keyword === 'RHS' && words.length > 1 && !line.startsWith(heading))) return false;
    if (keyword !== this.section) this.vectors = undefined;
    this.section = keyword;
    if (keyword.startsWith('OBJ') && words.length > 1) this.readSetting(words[1]);
    return true;
  }

  private refuseUnsupported(keyword: string): void {
    const feature = UNSUPPORTED_SECTIONS.find(([heading]) => heading.test(keyword))?.[1];
    if (feature) throw this.lines.error(`section ${keyword} is not supported: a model cannot hold ${feature}`);
  }

  private readData(line: string): void {
    const { section, rows, draft } = this;
    const fields = this.split(line);
    const uncommented = (from: number): string[] =>
      withoutComment(fields, from, (word) => rows.has(word) || draft.columns.has(word));
    if (fields.length === 0) throw this.lines.error('the line has no fields in the fixed columns');
    if (fields.length === 1 && (DATA_SECTION.test(section) || ROW_SECTION.test(section))) {
      throw this.lines.error(`${quote(fields[0])} is neither a known section nor a whole entry`);
    }
    if (section.startsWith('OBJ')) this.readSetting(fields[0]);
    else if (ROW_SECTION.test(section)) this.readRow(withoutComment(fields, 2, () => false));
    else if (section === 'COLUMNS') this.readColumn(uncommented(1), lacksFirstName(line));
    else if (section === 'RHS' || section === 'RANGES') this.readSides(uncommented(1));
    else if (section === 'BOUNDS') this.readBound(uncommented(2));
    else if (EXTENSION_SECTION.test(section)) this.extensions.read(section, uncommented(2));
    else if (section === 'NAME') this.warn(`${quote(line.trim())} stands before ROWS, and was skipped`);
    else throw this.lines.error(`expected NAME or ROWS, found ${quote(fields[0])}`);
  }

  private readSetting(word: string): void {
    if (this.section === 'OBJNAME') this.objectiveName = word;
    else this.readSense(word);
  }

  private readSense(word: string): void {
    if (!/^(min|max)(imi[sz]e)?$/i.test(word)) throw this.lines.error(`expected MIN or MAX, found ${quote(word)}`);
    this.draft.sense = /^max/i.test(word) ? 'maximize' : 'minimize';
  }

  private readRow([letter, name, ...rest]: string[]): void {
    const type = letter.toUpperCase();
    if (type === 'N' && rest.length === 4 && rest.every(isReal)) {
      throw this.lines.error('several objectives are not supported');
    }
    if (!/^[NLGE]$/.test(type) || !name || rest.length > 0) {
      throw this.lines.error('expected a row type (N, L, G or E) and a name');
    }
    if (this.rows.has(name)) throw this.lines.error(`row ${quote(name)} is declared twice`);
    const row: MpsRow = { name, type, columns: [], coefficients: [], lower: -Infinity, upper: Infinity };
    this.rows.set(name, row);
    if (type === 'N') this.objectiveName ??= name;
    else this.draft.addRow(row);
  }

  private readColumn(fields: string[], continues: boolean): void {
    const marker = fields.slice(1).findIndex((field) => /^['"]?MARKER['"]?$/i.test(field) && !this.rows.has(field));
    if (marker >= 0 || fields[0] === "'MARKER'") {
      this.readMarker(fields);
      return;
    }
    if (continues && fields.length % 2 === 0 && this.latestColumn !== undefined) fields.unshift(this.latestColumn);
    if (fields.length % 2 === 0 || fields.length > 5) {
      throw this.lines.error('expected a column, then one or two pairs of a row and a number');
    }
    this.latestColumn = fields[0];
    const column = this.draft.column(fields[0]);
    column.integer ||= this.insideMarkers;
    const members = this.markedSet?.members;
    if (members && members.at(-1)?.column !== column.position)
      members.push({ column: column.position, weight: members.length });
    for (let field = 1; field < fields.length; field += 2) {
      const row = this.row(fields[field]);
      this.draft.addTerm(row, column, this.lines.real(fields[field + 1], 'a coefficient'));
    }
  }

  private readMarker(fields: readonly string[]): void {
    const kind = fields[fields.length - 1];
    if (/SOS(ORG|END)/i.test(kind)) {
      const [type, name] = fields.length > 3 ? fields : ['S1', fields[0]];
      this.markedSet = /ORG/i.test(kind) ? this.extensions.openSet(type, name) : undefined;
      return;
    }
    if (!/^['"]?INT(ORG|END)['"]?$/i.test(kind)) throw this.lines.error("expected 'INTORG' or 'INTEND'");
    this.insideMarkers = /ORG/i.test(kind);
  }

  private readSides(fields: string[]): void {
    if (fields.length > 5) throw this.lines.error('expected one or two pairs of a row and a number');
    if (!this.isFirstVector(fields.length % 2 === 1 ? fields.shift() : undefined)) return;
    const entry = this.section === 'RHS' ? 'side' : 'range';
    for (let field = 0; field < fields.length; field += 2) {
      const row = this.row(fields[field]);
      const value = this.bound(fields[field + 1]);
      if ((row[entry] ?? value) !== value) this.warn(`${this.section} gives ${quote(row.name)} again; the last counts`);
      if (entry === 'range' && row.type === 'N') this.warn(`the range of the N row ${quote(row.name)} was ignored`);
      row[entry] = value;
    }
  }

  private readBound([letters, ...rest]: string[]): void {
    const type = letters.toUpperCase();
    const { columns } = this.draft;
    if (!BOUND_TYPE.test(type)) throw this.lines.error(`unknown bound type ${quote(letters)}`);
    if (rest.length === 0 || rest.length > 3) {
      throw this.lines.error('expected a bound type, a vector, a column and a number');
    }
    const valueIsOptional = BOUND_WITHOUT_VALUE.test(type) || type === 'SC';
    const endsInColumn = rest.length === 2 && (columns.has(rest[1]) || Number.isNaN(parseBound(rest[1])));
    if (!this.isFirstVector(rest.length > 2 || (valueIsOptional && endsInColumn) ? rest.shift() : undefined)) return;
    const value = valueIsOptional && rest.length < 2 ? Infinity : this.bound(rest[1]);
    if (!columns.has(rest[0])) this.unused.add(rest[0], this.lines.number);
    this.setBound(this.draft.column(rest[0]), type, value);
  }

  private setBound(column: DraftColumn, type: string, value: number): void {
    if (type === 'LO' || type === 'LI') column.lower = value;
    else if (type === 'UP' || type === 'UI' || type === 'SC' || type === 'SI') column.upper = value;
    else if (type === 'FX') [column.lower, column.upper] = [value, value];
    else if (type === 'FR') [column.lower, column.upper] = [-Infinity, Infinity];
    else if (type === 'BV') [column.lower, column.upper] = [0, 1];
    else if (type === 'MI') column.lower = -Infinity;
    else column.upper = Infinity;
    column.integer ||= /^(LI|UI|SI|BV)$/.test(type);
    column.semiContinuous ||= type === 'SC' || type === 'SI';
  }

  /** A line that names no vector continues the one above. */
  private isFirstVector(name = this.vectors?.latest): boolean {
    if (name === undefined) return true;
    const first = this.vectors?.first ?? name;
    this.vectors = { first, latest: name };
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
      if (objective.type !== 'N') throw this.lines.error(`OBJNAME names ${quote(objective.name)}, which is no N row`);
      draft.objective = objective;
      draft.offset = -(objective.side ?? 0);
    }
    const spare = [...this.rows.values()].filter((row) => row.type === 'N' && row !== draft.objective);
    if (spare.length > 0) {
      const ignored = `${counted(spare.length, 'other N row')}, such as ${quote(spare[0].name)}`;
      this.warnings.add(`the objective is ${quote(this.objectiveName)}; ignored ${ignored}`);
    }
    this.refuseRepeatedEntries();
    this.unused.report(draft.columns.keys(), (message) => this.warnings.add(message));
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

  /** Some solvers add them up and others keep one, so no reading is safe. */
  private refuseRepeatedEntries(): void {
    const { columns } = this.draft;
    const latestRow = new Array<MpsRow>(columns.size);
    for (const row of this.rows.values()) {
      for (const column of row.columns) {
        if (latestRow[column] === row) {
          throw new InputError(
            `column ${quote([...columns.keys()][column])} has two entries in row ${quote(row.name)}`,
          );
        }
        latestRow[column] = row;
      }
    }
  }
}

function sidesOf({ type, side = 0, range }: MpsRow): [lower: number, upper: number] {
  const width = Math.abs(range ?? (type === 'E' ? 0 : Infinity));
  const extendsDown = type === 'L' || (type === 'E' && range !== undefined && range < 0);
  if (width === Infinity) return extendsDown ? [-Infinity, side] : [side, Infinity];
  return extendsDown ? [side - width, side] : [side, side + width];
}
