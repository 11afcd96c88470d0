// The OPB format of the pseudo-Boolean competitions, where it holds a QUBO: an objective of degree two and nothing else.
import { Lines } from '../input/lines.js';
import { quote } from '../input/messages.js';
import { checkLimit } from '../limits.js';
import type { ReadContext } from '../options.js';
import type { GraphDraft } from './draft.js';
import { type Literal, plain, QuboDraft } from './qubo-draft.js';
import { VertexNames } from './vertex-names.js';

const TOKEN = /m(?:in|ax) ?:|[;*]|[<>]?=|[+-]?[\d.]+(?:e[+-]?\d+)?|[+-]|[^\s;*+-]+/gi;
const ONLY_QUBO = 'OPB is read only as a QUBO: an objective of degree two, without constraints';

export function read(text: string, context: ReadContext): GraphDraft {
  const qubo = new QuboDraft(context);
  const lines = new Lines(text, /^\*/);
  const tokens = tokensOf(lines);
  const sense = /^(min|max) ?:$/i.exec(tokens.next().value ?? '')?.[1].toLowerCase();
  if (!sense) throw lines.error(`expected "min:"; ${ONLY_QUBO}`);
  const variables = new VertexNames();
  for (const { coefficient, literals } of termsOf(tokens, variables, lines)) qubo.add(coefficient, ...literals);
  if (!tokens.next().done) throw lines.error(`a constraint follows the objective; ${ONLY_QUBO}`);

  const [, variableCount, rowCount] = /^\* *#variable= *(\d+) +#constraint= *(\d+)/m.exec(text)?.map(Number) ?? [];
  if (rowCount > 0) throw lines.error(`the header announces constraints; ${ONLY_QUBO}`);
  if (variables.names.every((name) => /^x[1-9]\d*$/.test(name)) && variables.names.length < variableCount) {
    checkLimit('vertices', variableCount);
    for (let number = 1; variables.names.length < variableCount; number++) variables.mention(`x${number}`);
  }
  return qubo.toMaxCut(variables.names, sense === 'min' ? 'minimize' : 'maximize');
}

function* tokensOf(lines: Lines): Generator<string, undefined> {
  for (let line = lines.nextLine(); line !== undefined; line = lines.nextLine()) {
    for (const [token] of line.matchAll(TOKEN)) yield token;
  }
}

/** Up to the semicolon. A sign or a number starts a term, and `~x` is 1 - x. */
function* termsOf(
  tokens: Iterator<string, undefined>,
  variables: VertexNames,
  lines: Lines,
): Generator<{ coefficient: number; literals: Literal[] }> {
  const next = (): string => {
    const { value } = tokens.next();
    if (value === undefined) throw lines.error('the file is cut short: the objective does not end with ";"');
    return value;
  };
  for (let token = next(); token !== ';'; ) {
    let coefficient = 1;
    for (; token === '+' || token === '-'; token = next()) if (token === '-') coefficient = -coefficient;
    const hasNumber = /^[-+.\d]/.test(token);
    if (hasNumber) [coefficient, token] = [coefficient * lines.real(token, 'a coefficient'), next()];
    const literals: Literal[] = [];
    for (; /^(~?[a-z_][^:=<>^]*|\*)$/i.test(token); token = next()) {
      if (token === '*') continue;
      const variable = variables.mention(token.replace(/^~/, ''));
      literals.push(token[0] === '~' ? { variable, constant: 1, factor: -1 } : plain(variable));
      if (literals.length > 2) throw lines.error(`a term has three factors; ${ONLY_QUBO}`);
    }
    if (!hasNumber && literals.length === 0) throw lines.error(`expected a term or ";", found ${quote(token)}`);
    yield { coefficient, literals };
  }
}
