// Finds the columns of a table that matter.
import { InputError } from '../../support/errors.js';
import { quote } from '../input/messages.js';
import { isWhole } from '../input/numbers.js';
import type { ReadContext } from '../options.js';
import { type HEADINGS, headed, ROW_NUMBER_HEADING } from './markers.js';
import type { Table, TableRow } from './table.js';
import { likelyEnds, listsVertices, relationInMiddle } from './table-ends.js';
import { readHead, type TableHead } from './table-header.js';
import { looksNumeric } from './table-numbers.js';

export interface TableLayout {
  readonly header: TableRow | undefined;
  /** Rows above this line are titles or the header. */
  readonly firstLine: number;
  readonly width: number;
  readonly source: number;
  readonly target: number;
  readonly weight: number | undefined;
}

export function findLayout(table: Table, context: ReadContext): TableLayout {
  const head = readHead(table, context);
  const { header, body } = head;
  const headings = header?.cells ?? [];
  const isOfVertices = context.weighsVertices && headed(headings, 'weight', context.weight ?? undefined) < 0;
  const namedWeight =
    context.weight === null ? undefined : findColumn(headings, 'weight', isOfVertices ? undefined : context.weight);
  const [source, target] = findEnds(head, namedWeight, context);
  const weight =
    context.weight === null ? undefined : (namedWeight ?? unnamedWeight(head, [source, target], table, context));
  return { header, firstLine: body[0].line, width: (header ?? body[0]).cells.length, source, target, weight };
}

function findEnds({ header, body }: TableHead, weight: number | undefined, context: ReadContext): [number, number] {
  const headings = header?.cells ?? [];
  const named = (['source', 'target'] as const).map((role) => findColumn(headings, role, context[role]));
  const all = [...(header ?? body[0]).cells.keys()].filter((column) => column !== weight);
  const known = named[0] ?? named[1];
  const relation = header || known !== undefined || weight === 1 || weight === 2 ? 'no' : relationInMiddle(body);
  if (relation === 'yes') {
    context.warn(`the edges join columns 1 and 3, since column 2 holds relations such as ${quote(body[0].cells[1])}`);
    return [0, 2];
  }
  if (relation === 'perhaps') {
    context.warn('the edges join columns 1 and 2; if column 2 holds relations, as in SIF, give --source 1 --target 3');
  }
  const candidates = header && named.includes(undefined) ? likelyEnds(headings, body, all, known) : all;
  const spare = candidates.filter((column) => !named.includes(column));
  const [source, target] = named.map((column) => column ?? spare.shift());
  if (source === undefined || target === undefined || source === target) {
    throw new InputError('found only one column of vertices; name the two with --source and --target');
  }
  if (header && known === undefined && listsVertices(headings, body, [source, target])) {
    const advice = 'give it with --vertices beside the file of edges, or name its ends with --source and --target';
    throw new InputError(`this looks like a table of nodes, not of edges; ${advice}`);
  }
  if (header && named.includes(undefined)) {
    context.warn(`the edges join the columns ${quote(headings[source])} and ${quote(headings[target])}`);
  }
  return [source, target];
}

function findColumn(headings: readonly string[], role: keyof typeof HEADINGS, option?: string): number | undefined {
  const column = headed(headings, role, option);
  if (column >= 0) return column;
  if (option === undefined) return undefined;
  if (isWhole(option) && Number(option) > 0) return Number(option) - 1;
  const known =
    headings.length > 0 ? `the headings are ${headings.slice(0, 12).map(quote).join(', ')}` : 'no headings were found';
  throw new InputError(`--${role}: there is no column ${quote(option)}; ${known}`);
}

/** The third column of a table without headings. Under another heading, numbers may mean anything. */
function unnamedWeight(
  { header, body }: TableHead,
  ends: readonly number[],
  { delimiter }: Table,
  { warn }: ReadContext,
): number | undefined {
  const isNumeric = (column: number): boolean => body.some(({ cells }) => looksNumeric(cells[column] ?? ''));
  // Words before the second end are labels or relations.
  const others = [...(header ?? body[0]).cells.keys()].filter(
    (column) => !ends.includes(column) && (column > Math.max(...ends) || isNumeric(column)),
  );
  const numeric = others.filter(isNumeric);
  // Between spaces, a third word is more likely part of a name than a column to ignore.
  if (!header && others.length > 0 && (numeric[0] === others[0] || delimiter === undefined)) {
    if (others.length > 1) warn(`the weights are in column ${others[0] + 1}; later ones were ignored`);
    return others[0];
  }
  // Numbers before the ends are more often ids.
  const unused = [...numeric.filter((column) => column > ends[0]), ...numeric].map(
    (column) => header?.cells[column] ?? String(column + 1),
  );
  const candidate = unused.find((name) => !ROW_NUMBER_HEADING.test(name));
  if (candidate)
    warn(`no column is headed "weight", so every edge weighs 1; to use another, give --weight ${quote(candidate)}`);
  return undefined;
}
