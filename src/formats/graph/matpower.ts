// MATPOWER case files: buses are vertices, and branches and DC lines in service are edges.
import { InputError } from '../../support/errors.js';
import { counted, type Warn } from '../input/messages.js';
import { numberOrText } from '../input/numbers.js';
import type { ReadContext } from '../options.js';
import { GraphDraft } from './draft.js';
import { type Assignment, assignmentsOf, type MatrixRow, numberAt } from './matlab-matrices.js';
import { VertexNames } from './vertex-names.js';

/** The columns after a bus's number, under MATPOWER's headings. */
const BUS_COLUMNS = ['type', 'Pd', 'Qd', 'Gs', 'Bs', 'area', 'Vm', 'Va', 'baseKV', 'zone', 'Vmax', 'Vmin'];
const ISOLATED_BUS_TYPE = 4;
const LOAD_COLUMN = 2;
const STATUS_COLUMNS = { branch: 10, dcline: 2, gen: 7 };
const GENERATOR_COLUMNS = { generation: 1, capacity: 8 };

/** For each matrix, the columns that are read and matter, by number and by MATPOWER's name. */
const COLUMNS_THAT_MATTER = new Map([
  ['bus', /\b([123]|BUS_I|BUS_TYPE|PD)\b/],
  ['gen', /\b([1289]|GEN_BUS|PG|GEN_STATUS|PMAX)\b/],
  ['branch', /\b([12]|11|F_BUS|T_BUS|BR_STATUS)\b/],
  ['dcline', /\b([123]|F_BUS|T_BUS|BR_STATUS)\b/],
]);

/** The connections that extensions of the format add. */
const OTHER_CONNECTIONS = /^(ne_branch|branchdc|dcbranch|convdc|dcconv|switch)$/;

export function read(text: string, { warn }: ReadContext): GraphDraft {
  const matrices = literalMatrices(assignmentsOf(text), warn);
  const [busRows, branches] = ['bus', 'branch'].map((name) => {
    const rows = matrices.get(name);
    if (!rows) throw new InputError(`the file has no matrix "mpc.${name}"`);
    return rows;
  });
  const buses = new VertexNames();
  const busAt = (row: MatrixRow, column: number): number => buses.find(String(numberAt(row, column)), row.line);
  const draft = new GraphDraft();
  draft.names = buses.names;
  draft.direction = 'undirected';
  const { attributes } = draft;
  for (const row of busRows) {
    const bus = buses.declare(String(numberAt(row, 0)), row.line);
    const values = row.cells.map(numberOrText);
    attributes.put(bus, 'load', values[LOAD_COLUMN]);
    for (const name in GENERATOR_COLUMNS) if (matrices.has('gen')) attributes.put(bus, name, 0);
    for (const [column, name] of BUS_COLUMNS.entries()) attributes.put(bus, name, values[column + 1]);
  }
  const isLive = (bus: number): boolean => attributes.get('type')?.[bus] !== ISOLATED_BUS_TYPE;

  for (const row of matrices.get('gen') ?? []) {
    const bus = busAt(row, 0);
    if (Number(row.cells[STATUS_COLUMNS.gen]) <= 0 || !isLive(bus)) continue;
    for (const [name, column] of Object.entries(GENERATOR_COLUMNS)) {
      const output = Number(row.cells[column]?.replace(/inf$/i, 'Infinity'));
      attributes.put(bus, name, Number(attributes.get(name)?.[bus]) + output);
    }
  }

  let outOfService = 0;
  const connect = (rows: readonly MatrixRow[], statusColumn: number): number => {
    const before = draft.tails.length;
    for (const row of rows) {
      const [tail, head] = [busAt(row, 0), busAt(row, 1)];
      if (numberAt(row, statusColumn) === 0 || !isLive(tail) || !isLive(head)) outOfService++;
      else draft.addEdge(tail, head);
    }
    return draft.tails.length - before;
  };
  connect(branches, STATUS_COLUMNS.branch);
  const dcLines = connect(matrices.get('dcline') ?? [], STATUS_COLUMNS.dcline);
  if (outOfService > 0) warn(`dropped ${counted(outOfService, 'branch', 'branches')} out of service`);
  if (dcLines > 0) warn(`the edges include ${counted(dcLines, 'DC line')}`);
  return draft;
}

/** The last literal of each matrix, as in MATLAB. Warns of the statements that would change the graph. */
function literalMatrices(assignments: readonly Assignment[], warn: Warn): Map<string, MatrixRow[]> {
  const matrices = new Map<string, MatrixRow[]>();
  const reported = new Set<string>();
  const report = (field: string, message: string): void => {
    if (!reported.has(field)) warn(message);
    reported.add(field);
  };
  for (const { field, line, subscript, rows } of assignments) {
    if (rows?.length && OTHER_CONNECTIONS.test(field)) report(field, `line ${line}: "mpc.${field}" was skipped`);
    const matters = COLUMNS_THAT_MATTER.get(field);
    if (!matters) continue;
    const columns = subscript?.slice(subscript.indexOf(',') + 1) ?? ':';
    if (rows && subscript === undefined) matrices.set(field, rows);
    else if (columns.includes(':') || matters.test(columns)) {
      const subject = /BR_STATUS|\b11\b/.test(columns) ? 'the status of branches' : `"mpc.${field}"`;
      report(field, `line ${line}: a MATLAB statement changes ${subject}, and was ignored`);
    }
  }
  return matrices;
}
