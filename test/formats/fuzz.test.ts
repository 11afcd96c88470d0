import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readModel, writeModel } from '../../src/formats/index.js';
import type { GraphFormat } from '../../src/formats/options.js';
import { InputError } from '../../src/support/errors.js';
import { Random } from '../../src/support/random.js';
import { read } from './reading.js';
import { ring, WRITERS } from './samples.js';

const ROUNDS = Number(process.env.CUTWORK_FUZZ_ROUNDS ?? 400);
const SEED = Number(process.env.CUTWORK_TEST_SEED ?? 1);
const PIECES = [
  ...'\n \t,;"\'<>[]{}&#%:=-+.0\0\xff',
  '99999999999',
  '1e999',
  'NaN',
  'inf',
  '__proto__',
  'null',
  '\n\n',
];

function mutated(original: string, random: Random): Buffer {
  let text = original;
  for (let edits = 1 + random.below(3); edits > 0; edits--) {
    const [at, from] = [random.below(text.length), random.below(text.length)];
    const insertions = ['', PIECES[random.below(PIECES.length)], text.slice(from, from + random.below(30))];
    const removed = [0, 1, random.below(20), random.below(text.length)][random.below(4)];
    text = text.slice(0, at) + insertions[random.below(3)] + text.slice(at + removed);
  }
  return Buffer.from(text, 'latin1');
}

async function survives(original: string | Uint8Array, check: (bytes: Buffer, round: number) => Promise<void>) {
  const random = new Random(SEED);
  for (let round = 0; round < ROUNDS; round++) {
    const bytes = mutated(Buffer.from(original).toString('latin1'), random);
    await check(bytes, round).catch((cause) => {
      if (!(cause instanceof InputError)) throw new Error(`${cause} on ${JSON.stringify(String(bytes))}`, { cause });
    });
  }
}

const graphFiles: [string, string | Uint8Array][] = [
  ...Object.entries(WRITERS).map(([format, { write }]): [string, string | Uint8Array] => [format, write(ring(7))]),
  ['csv', 'Roads\na;b;1,5\n"b b";c;2\nc;a;3\n'],
  ['qubo', '1\n3 3\n1 1 2\n1 2 -3\n2 3 4\n'],
  ['qubo', 'c small\np qubo 0 3 2 2\n0 0 -2\n1 1 3\n0 1 4\n1 2 1\n'],
  ['coo', '# vartype=SPIN\n0 0 -2\n0 1 4\n1 2 1\n'],
  ['opb', '* #variable= 3 #constraint= 0\nmin: +2 x1 ~x2 -3 x2\n+1 x3 x1 ;\n'],
  [
    'dot',
    'strict digraph { edge [weight=2]; a:p -> { b "c" + "d" } -> subgraph s { e [pos="1,2" label=<<i/>>] } /* x */ }',
  ],
  [
    'pajek',
    '*Network n\n*Vertices 3\n1 "a" 0 0 box\n*Arcslist\n1 2 3\n*Matrix\n0 1 0\n1 0 2\n0 2 0\n*Vector v\n*Vertices 3\n1\n2\n3\n',
  ],
  ['adjacency-matrix', '0;1,5;0;1\n1,5;0;2;0\n0;2;0;0\n1;0;0;0\n'],
  ['graphology', '{"nodes":[{"id":[0,1],"a":NaN},{"id":12345678901234567890}],"links":[{"source":0,"target":1}]}'],
  [
    'tsplib',
    'DIMENSION: 3\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 0 0\n2 1 1\n3 2 5\nEDGE_DATA_SECTION\n1 2\n-1\n',
  ],
  ['tsplib', 'DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2\n3\n'],
];

it.each(graphFiles)('a damaged %s file gives a simple graph or an input error', (format, content) =>
  survives(content, async (bytes, round) => {
    const { graph } = await read(bytes, round % 2 ? { format: format as GraphFormat } : {});
    const { tail, head, weight, names, vertexCount } = graph;
    const isSound = (u: number, e: number) =>
      u !== head[e] && u in names && head[e] in names && Number.isFinite(weight[e]);
    expect([tail.every(isSound), new Set(names).size]).toEqual([true, vertexCount]);
  }),
);

it('a damaged table of vertices gives attributes or an input error', () =>
  survives('Towns;\nid;weight;x\n1;2,5;"a b"\n2;1;NA\n3;4;7\n', async (vertices) => {
    const { graph } = await read('from,to\n1,2\n2,3\n', { vertices });
    expect(graph.vertexWeight?.every(Number.isFinite) ?? true).toBe(true);
    expect(new Set(graph.names).size).toBe(graph.vertexCount);
  }));

it.each(['lp', 'mps', 'sdpa'] as const)('a damaged %s file gives a sound model or an input error', async (format) => {
  const sample = await readModel(readFileSync(format === 'sdpa' ? 'fixtures/pentagon.dat-s' : 'fixtures/workshop.lp'));
  await survives(writeModel(sample, format), async (bytes, round) => {
    const { columns, rows } = (await readModel(bytes, round % 2 ? { format } : {})).formulate();
    expect(columns.cost.every(Number.isFinite) && rows.value.every(Number.isFinite)).toBe(true);
    expect([columns.lower, columns.upper, rows.lower, rows.upper].some((sides) => sides.includes(NaN))).toBe(false);
  });
});

// Such runs are what overflows a stack, or makes a pattern backtrack past the test's time limit.
it.each([
  ...' \n\t,"<[({1a-#*\\',
  '/*',
  '*\n',
  '\\"',
  'a[',
  'a--',
  'a ',
  '1,',
  '""',
  '[ a ',
  '<a>',
  'c\n',
  '<!--',
  '\n ',
])('a long run of %j is no trap', async (piece) => {
  const run = piece.repeat(100_000 / piece.length);
  const starts = [
    '',
    'a,b\n',
    '1 2\n',
    'mpc.bus = [',
    'graph [ ',
    '<graphml>',
    'graph {',
    '*Vertices 2\n',
    'min: 1 x1 ',
    '{"nodes":[NaN,',
    'Minimize\n',
    'NAME\nROWS\n',
    '1\n1\n',
  ];
  for (const start of starts) {
    const outcomes = await Promise.allSettled([read(`${start}${run}!`), readModel(`${start}${run}!`)]);
    const errors = outcomes.flatMap((outcome) => (outcome.status === 'rejected' ? [outcome.reason] : []));
    expect(errors.filter((error) => !(error instanceof InputError))).toEqual([]);
  }
});
