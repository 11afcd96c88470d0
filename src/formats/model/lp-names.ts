// Where a name ends in an LP file. Writers copy the modeller's indices between brackets, operators and all.

/** The longest index that is searched for its closing bracket; CPLEX and Gurobi limit whole names to 255. */
const MAX_INDEX_LENGTH = 255;

const NAME_START = /[^\s.+\-\u2212*^<>=≤≥:[\]\\]/;
const PLAIN_RUN = /[^\s+\-\u2212*^<>=≤≥:\\[(]*/y;
const SIGNED_RUN = /[^\s*^<>=≤≥:\\[(]*/y;
const LABEL_RUN = /[^\s:+<>=\\[(]{0,255}/y;
const LEADING_LABEL_RUN = /[^\s:\\[(]{0,255}/y;
const COLON = /[ \t]{0,255}:/y;

/** Legal in a name, but more likely meant as arithmetic or as the end of a statement. */
const ARITHMETIC = /^[(|/]|\/[\d.]|[;²³·×÷√–—]|^(abs|sqrt|exp|log|ln|sin|cos|tan|min|max|pow)\(\D/i;

/** The end of the variable at `start`, which is `start` if there is none. */
export function nameEnd(text: string, start: number, mayHoldSigns: boolean): number {
  return NAME_START.test(text[start] ?? ' ') ? runEnd(text, start, mayHoldSigns ? SIGNED_RUN : PLAIN_RUN) : start;
}

/** The end of the colon of the label at `start`, likewise. At the start of a line, a label may hold any operator. */
export function labelEnd(text: string, start: number, startsLine: boolean): number {
  COLON.lastIndex = runEnd(text, start, startsLine ? LEADING_LABEL_RUN : LABEL_RUN, start + 2 * MAX_INDEX_LENGTH);
  return COLON.lastIndex > start && COLON.test(text) ? COLON.lastIndex : start;
}

export function looksLikeArithmetic(name: string): boolean {
  const [stem] = name.split('[', 1);
  return ARITHMETIC.test(stem) || name.split('(').length !== name.split(')').length;
}

function runEnd(text: string, start: number, run: RegExp, limit = text.length): number {
  for (let position = start; ; ) {
    run.lastIndex = position;
    run.test(text);
    position = run.lastIndex;
    if (position >= limit || (text[position] !== '[' && text[position] !== '(')) return position;
    position = position === start ? position + 1 : indexEnd(text, position);
  }
}

/** After the bracket that matches the one at `open`; just after that one if it is not closed. */
function indexEnd(text: string, open: number): number {
  // Between parentheses, a space is more likely part of a formula than of an index.
  const [opening, closing, stops] = text[open] === '[' ? ['[', ']', '\n'] : ['(', ')', '\n \t'];
  const limit = Math.min(text.length, open + MAX_INDEX_LENGTH);
  for (let position = open, depth = 0; position < limit && !stops.includes(text[position]); position++) {
    if (text[position] === opening) depth++;
    else if (text[position] === closing && --depth === 0) return position + 1;
  }
  let position = open;
  while (text[position] === opening) position++;
  return position;
}
