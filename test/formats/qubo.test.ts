import fc from 'fast-check';
import { expect, it } from 'vitest';
import { quboAnswer } from '../../src/formats/graph/qubo-answer.js';
import { readModel } from '../../src/formats/index.js';
import { readNamedGraph } from '../../src/formats/read-graph.js';
import { read, refusal } from './reading.js';

type Entry = readonly [i: number, j: number, value: number];

const VARIABLES = 5;
const variable = fc.nat(VARIABLES - 1);
const entryLists = fc.array(fc.tuple(variable, variable, fc.integer({ min: -9, max: 9 })), { minLength: 1 });
const rows = (entries: readonly Entry[]) => entries.map((entry) => entry.join(' ')).join('\n');
const product = (a: number, b: number) => a * b;

/** Each format's text, its name for a variable, and the value of one entry at a point. */
const FORMS: Record<
  string,
  [(entries: Entry[]) => string, string, (a: number, b: number, isDiagonal: boolean) => number]
> = {
  qbsolv: [(entries) => `c test\np qubo 0 ${VARIABLES} 0 ${entries.length}\n${rows(entries)}`, '', product],
  'binary COO': [(entries) => `# vartype=BINARY\n${rows(entries)}`, '', product],
  'spin COO': [
    (entries) => `# vartype=SPIN\n${rows(entries)}`,
    '',
    (a, b, isDiagonal) => (2 * a - 1) * (isDiagonal ? 1 : 2 * b - 1),
  ],
  OPB: [(entries) => `min: ${entries.map(([i, j, value]) => `${value} x${i} x${j}`).join('\n')} ;`, 'x', product],
  'OPB with negations, maximised': [
    (entries) => `* test\nmax: ${entries.map(([i, j, value]) => `${value} ~x${i} x${j}`).join(' +')};`,
    'x',
    (a, b) => (1 - a) * b,
  ],
};

it.each(Object.entries(FORMS))('in %s, every cut stands for the value of its point', (form, [write, prefix, term]) =>
  fc.assert(
    fc.asyncProperty(entryLists, async (entries) => {
      const { graph, qubo, warnings } = await readNamedGraph(write(entries));
      expect([qubo?.sense, warnings]).toEqual([form.endsWith('maximised') ? 'maximize' : 'minimize', []]);
      for (let point = 0; point < 2 ** VARIABLES; point++) {
        const x = (i: number) => (point >> i) & 1;
        const side = graph.names.map((name) => (name === 'reference' ? 0 : x(Number(name.slice(prefix.length)))));
        const cut = graph.weight.reduce((sum, w, e) => sum + w * (side[graph.tail[e]] ^ side[graph.head[e]]), 0);
        const value = entries.reduce((sum, [i, j, q]) => sum + q * term(x(i), x(j), i === j), 0);
        expect(qubo && quboAnswer(qubo, { objective: cut, bound: null, solution: null }).objective).toBe(value);
      }
    }),
    { numRuns: 30 },
  ),
);

it('takes a list of entries under a QUBO name for binary, and says so', async () => {
  for (const fileName of ['a.coo', 'a.qubo']) {
    expect(await read('0 0 -2\n0 1 4\n', { fileName })).toMatchObject({
      edges: '0-1:2 1-reference:-2',
      warnings: expect.stringContaining('vartype=SPIN'),
    });
  }
});

it("keeps the variables that OPB's header declares", async () => {
  expect((await read('* #variable= 3 #constraint= 0\nmin: -1 x2 ;')).names).toEqual(['reference', 'x2', 'x1', 'x3']);
});

it.each([
  ['p qubo 0 3 2 1\n0 0 1\n1 1 1\n', /cut short/],
  ['p qubo 0 3 1 0\n7 7 1\n', /line 2: variable 7 is beyond/],
  ['p qubo 0 9 0 99999999\n', /more than the limit/],
  ['# vartype=INTEGER\n0 0 1\n', /BINARY or SPIN/],
  ['min: 1 x1 x2 x3 ;', /three factors/],
  ['min: 1 x1 ;\n+1 x1 +1 x2 >= 1 ;', /line 2: a constraint follows/],
  ['min: 1 x1 x2\n', /cut short/],
  ['* #variable= 9000000 #constraint= 0\nmin: 1 x1 ;', /more than the limit/],
])('refuses %j', async (text, message) => {
  expect(await refusal(read(text))).toMatch(message);
});

it('sends a QUBO from solve to max-cut', async () => {
  expect(await refusal(readModel('p qubo 0 1 1 0\n0 0 1\n'))).toMatch(/cutwork max-cut/);
});
