// The sections of an MPS file beyond a MILP: quadratic objectives, indicator constraints and special ordered sets.
import type { Lines } from '../input/lines.js';
import { quote } from '../input/messages.js';
import { isReal } from '../input/numbers.js';
import type { DraftRow, DraftSet, LinearDraft } from './linear-draft.js';

export const EXTENSION_SECTION = /^(QUADOBJ|QMATRIX|QSECTION|INDICATORS|SOS|SETS)$/;

export class MpsExtensions {
  /** The entries of Q so far, by their pair of columns. */
  private readonly entries = new Set<string>();
  private readonly setsByName = new Map<string, DraftSet>();
  private latestSet: DraftSet | undefined;

  constructor(
    private readonly lines: Lines,
    private readonly draft: LinearDraft,
    private readonly rowNamed: (name: string) => DraftRow & { readonly type: string },
  ) {}

  read(section: string, fields: readonly string[]): void {
    if (section === 'INDICATORS') this.readIndicator(fields);
    else if (section.startsWith('Q')) this.readProduct(fields, section === 'QMATRIX');
    else this.readSetLine(fields);
  }

  /** The heading `S1 name`, which a marker in COLUMNS has too. */
  openSet(kind: string, name: string | undefined): DraftSet {
    if (!/^S[12]$/i.test(kind)) throw this.lines.error(`expected a set of type S1 or S2, found ${quote(kind)}`);
    this.latestSet = { name, type: kind.endsWith('1') ? 1 : 2, members: [] };
    this.draft.sets.push(this.latestSet);
    if (name) this.setsByName.set(name, this.latestSet);
    return this.latestSet;
  }

  /** The objective holds x'Qx / 2. QMATRIX lists all of Q, and the other sections one triangle. */
  private readProduct(fields: readonly string[], isFull: boolean): void {
    if (fields.length !== 3) throw this.lines.error('expected two columns and a number');
    const [first, second] = [this.column(fields[0]), this.column(fields[1])];
    const key = isFull || first <= second ? `${first} ${second}` : `${second} ${first}`;
    if (this.entries.has(key)) {
      const advice = isFull ? '' : '; only QMATRIX lists both triangles';
      throw this.lines.error(`the entry of ${quote(fields[0])} and ${quote(fields[1])} is given twice${advice}`);
    }
    this.entries.add(key);
    const value = this.lines.real(fields[2], 'a coefficient');
    this.draft.addProduct(first, second, isFull || first === second ? value / 2 : value);
  }

  private readIndicator([word, name, column, value, ...rest]: readonly string[]): void {
    if (word.toUpperCase() !== 'IF' || !/^[01](\.0*)?$/.test(value ?? '') || rest.length > 0) {
      throw this.lines.error('expected IF, a row, a binary column, and 0 or 1');
    }
    const row = this.rowNamed(name);
    if (row.type === 'N' || row.indicator) throw this.lines.error(`row ${quote(name)} cannot take this indicator`);
    row.indicator = { column: this.column(column), value: Number(value) === 1 ? 1 : 0 };
  }

  /** A heading is `S1 name` or `S1 SOS name priority`. A member is `set column weight`, `column weight` or `column:weight`. */
  private readSetLine(given: readonly string[]): void {
    const { columns } = this.draft;
    const isMember = given.length === 2 && columns.has(given[0]) && isReal(given[1]);
    const namesSet = given.length === 3 && this.setsByName.has(given[0]) && columns.has(given[1]);
    if (/^S\d$/i.test(given[0]) && !isMember && !namesSet) {
      this.openSet(given[0], given.length > 2 && given[1].toUpperCase() === 'SOS' ? given[2] : given[1]);
      return;
    }
    const last = given[given.length - 1];
    const fields = columns.has(last) ? [...given] : [...given.slice(0, -1), ...last.split(/:(?=[^:]*$)/)];
    const hasSetName = fields.length > 2 || (fields.length === 2 && !isReal(fields[1]));
    const set = (hasSetName && this.setsByName.get(fields.shift() as string)) || this.latestSet;
    if (!set || fields.length > 2)
      throw this.lines.error('expected a set of type S1 or S2, and then its columns with their weights');
    const weight = fields.length > 1 ? this.lines.real(fields[1], 'a weight') : set.members.length;
    set.members.push({ column: this.column(fields[0]), weight });
  }

  private column(name: string): number {
    const column = this.draft.columns.get(name);
    if (!column) throw this.lines.error(`column ${quote(name)} is not declared in COLUMNS or BOUNDS`);
    return column.position;
  }
}
