// D-Wave's lists of `i j bias`, to be minimised: the .qubo of qbsolv, under a line `p qubo`, and the COO of dimod.
// An entry off the diagonal counts once. The variables are the numbers that occur, which need not be consecutive.
import { Lines } from '../input/lines.js';
import { quote } from '../input/messages.js';
import { isWhole } from '../input/numbers.js';
import { checkLimit } from '../limits.js';
import type { ReadContext } from '../options.js';
import type { GraphDraft } from './draft.js';
import { QBSOLV_LINE } from './markers.js';
import { type Literal, plain, QuboDraft } from './qubo-draft.js';
import { VertexNames } from './vertex-names.js';

const COMMENT = /^[c#]/i;

/** A spin is 2x - 1, so the variables that are 1 are the spins that are +1. */
const spin = (variable: number): Literal => ({ variable, constant: -1, factor: 2 });

export function read(text: string, context: ReadContext): GraphDraft {
  const qubo = new QuboDraft(context);
  const lines = new Lines(text, COMMENT);
  const header = QBSOLV_LINE.test(text) ? readProblemLine(lines, context) : undefined;
  const literal = header ? plain : literalOfType(text, lines, context);
  const variables = new VertexNames();
  const variableIn = (field: string): Literal => {
    if (!isWhole(field)) throw lines.error(`expected the number of a variable, found ${quote(field)}`);
    if (header && Number(field) > header.largest) {
      throw lines.error(`variable ${field} is beyond the ${header.largest} that the header gives`);
    }
    return literal(variables.mention(field.replace(/^0+(?=\d)/, '')));
  };
  let entries = 0;
  for (const fields of lines) {
    entries++;
    if (fields.length !== 3) throw lines.error('expected the three numbers "ROW COLUMN VALUE"');
    const [row, column] = [variableIn(fields[0]), variableIn(fields[1])];
    qubo.add(lines.real(fields[2], 'a value'), row, row.variable === column.variable ? undefined : column);
  }
  if (header && entries !== header.entries) {
    const mismatch = `the header gives ${header.entries} entries but the file lists ${entries}`;
    if (entries < header.entries) throw lines.error(`${mismatch}: it is cut short, or the header needs correcting`);
    context.warn(`${mismatch}; all were read`);
  }
  return qubo.toMaxCut(variables.names, 'minimize');
}

function readProblemLine(lines: Lines, { warn }: ReadContext): { largest: number; entries: number } {
  const fields = lines.expectBelowTitle('the line "p qubo"', /^(p|\d+)$/i, warn);
  if (fields.length !== 6 || fields[1].toLowerCase() !== 'qubo') {
    throw lines.error('expected "p qubo TOPOLOGY MAX_NODES NODES COUPLERS"');
  }
  const [largest, nodes, couplers] = fields.slice(3).map((field) => lines.whole(field, 'a count'));
  checkLimit('vertices', nodes);
  checkLimit('edges', couplers);
  return { largest, entries: nodes + couplers };
}

function literalOfType(text: string, lines: Lines, { warn }: ReadContext): (variable: number) => Literal {
  const type = /^[ \t]*#.{0,200}?vartype[ \t]*[:=][ \t]*(\w+)/im.exec(text)?.[1].toUpperCase();
  if (type === undefined) warn('the variables were taken as binary; for spins, add the line "# vartype=SPIN"');
  else if (type === 'SPIN') return spin;
  else if (type !== 'BINARY') throw lines.error(`the vartype must be BINARY or SPIN, not ${quote(type)}`);
  return plain;
}
